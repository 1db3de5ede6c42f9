using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace CrankLib.Tests.Editors;

/// <summary>A program that serves an editor on a free loopback port, until it is disposed.</summary>
internal sealed class LocalServer(Process process, int port) : IDisposable
{
    public string Address => $"http://127.0.0.1:{port}";

    public static async Task<LocalServer> Start(Func<int, ProcessStartInfo> command)
    {
        using var free = new TcpListener(IPAddress.Loopback, 0);
        free.Start();
        var port = ((IPEndPoint)free.LocalEndpoint).Port;
        free.Stop();

        var process = Process.Start(command(port))!;
        ConcurrentQueue<string?> printed = [];
        process.OutputDataReceived += (_, line) => printed.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => printed.Enqueue(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        var server = new LocalServer(process, port);
        if (!await Wait.Until(async () => process.HasExited || await Answers(port)) || process.HasExited)
        {
            server.Dispose();
            Assert.Fail($"The editor did not start:\n{string.Join('\n', printed)}");
        }
        return server;
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(TimeSpan.FromMinutes(1));
        process.Dispose();
    }

    private static async Task<bool> Answers(int port)
    {
        try
        {
            using var client = new TcpClient();
            await client.ConnectAsync(IPAddress.Loopback, port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
