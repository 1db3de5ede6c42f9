using PuppeteerSharp;

namespace CrankLib.Tests.Editors;

/// <summary>The outputs of a notebook that is open in an editor.</summary>
/// <param name="Frame">The frame that holds them.</param>
/// <param name="Selector">What finds each of them there.</param>
internal sealed record Window(IFrame Frame, string Selector)
{
    private static readonly string Check = File.ReadAllText(
        Path.Combine(Repository.Root, "tests", "CrankLib.Tests", "Editors", "faults.js")
    );

    /// <summary>What is still wrong once the editor has had time to draw.</summary>
    public async Task<string[]> Faults(int seconds = 120)
    {
        string[] faults = [];
        var function = Check[Check.IndexOf('\n', StringComparison.Ordinal)..];
        await Wait.Until(
            async () => (faults = await Frame.EvaluateFunctionAsync<string[]>(function, Selector)).Length == 0,
            seconds
        );
        return faults;
    }

    /// <summary>How many elements of a kind take up room in the outputs.</summary>
    public Task<int> Count(string what) =>
        Frame.EvaluateFunctionAsync<int>(
            """
            (selector, what) => [...document.querySelectorAll(selector)]
              .flatMap(output => [...(output.shadowRoot ?? output).querySelectorAll(what)])
              .filter(element => element.getBoundingClientRect().height > 0).length
            """,
            Selector,
            what
        );

    /// <summary>The text of each output, without what is hidden.</summary>
    public Task<string[]> Texts() =>
        Frame.EvaluateFunctionAsync<string[]>(
            """
            selector => [...document.querySelectorAll(selector)].map(output => {
              const copy = (output.shadowRoot?.getElementById("preview") ?? output).cloneNode(true);
              copy.querySelectorAll("script, style, [hidden]").forEach(hidden => hidden.remove());
              return copy.textContent.trim();
            })
            """,
            Selector
        );
}
