using CrankLib.Cli.Notebooks;
using PuppeteerSharp;

namespace CrankLib.Tests.Editors;

/// <summary>The classic Jupyter Notebook in Chromium, with the notebooks of a folder trusted.</summary>
internal sealed class JupyterWindow(Browser browser, TempFolder profile, LocalServer server, string token) : IDisposable
{
    private IPage? _page;

    public static async Task<JupyterWindow> Start(Browser browser, string folder)
    {
        var program = External.Find("jupyter-notebook");
        Assert.SkipWhen(program is null, "Needs the classic Jupyter Notebook on the PATH.");
        var profile = new TempFolder();
        // Debian ships no 'jupyter trust' command. The interpreter that runs the notebook server has its module.
        var python = File.ReadLines(program).First()[2..].Trim();
        const string Trust = "from nbformat.sign import TrustNotebookApp; TrustNotebookApp.launch_instance()";
        await External
            .Command(python, folder, ["-c", Trust, .. Kit.NotebooksIn(folder)])
            .With("JUPYTER_DATA_DIR", profile.Root)
            .Succeed();
        var token = Guid.NewGuid().ToString("N");
        var server = await LocalServer.Start(port =>
            External
                .Command(
                    program,
                    folder,
                    "--no-browser",
                    "--allow-root",
                    "--ip=127.0.0.1",
                    $"--port={port}",
                    $"--NotebookApp.token={token}"
                )
                .With("JUPYTER_DATA_DIR", profile.Root)
                .With("JUPYTER_CONFIG_DIR", profile.Root)
        );
        return new(browser, profile, server, token);
    }

    /// <summary>Opens a notebook of the folder in place of the last one.</summary>
    public async Task<Window> Open(string file)
    {
        await (_page?.CloseAsync() ?? Task.CompletedTask);
        _page = await browser.Visit($"{server.Address}/notebooks/{Path.GetFileName(file)}?token={token}", height: 1200);
        await _page.WaitForExpressionAsync("window.Jupyter?.notebook?._fully_loaded");
        return new(_page.MainFrame, ".output_subarea");
    }

    public void Dispose()
    {
        server.Dispose();
        profile.Dispose();
    }
}
