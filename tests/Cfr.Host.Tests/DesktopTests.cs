using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Runtime.Versioning;

namespace Cfr.Host.Tests;

/// <summary>
/// Starts the program with no arguments, as a Linux file manager does. Its home is a temporary folder, and its browser
/// is a script that notes each address.
/// </summary>
[SupportedOSPlatform("linux")]
public sealed class DesktopTests : IDisposable
{
    private const string AsFileManager = "exec setsid dotnet \"$0\" </dev/null >>\"$HOME/output\" 2>&1";
    private const string IntoPipe = "exec setsid dotnet \"$0\" </dev/null";

    private readonly TemporaryFolder home = new();
    private readonly List<Process> started = [];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private string Output => File.ReadAllText(home["output"]);

    [Fact]
    public async Task A_start_serves_a_folder_in_the_home_and_a_second_only_opens_its_dashboard()
    {
        Process first = Start(AsFileManager, ("CFR_URLS", "http://127.0.0.1:0"));
        string dashboard = Assert.Single(await OpenedPages(1));
        File.WriteAllText(home["Cfr/mine.toml"], "game = \"kuhn\"");

        // A job is listed before its first iteration, but has nothing to save until then.
        using var worker = new OpenedWorker(dashboard);
        await worker.Past("mine.toml", 0);

        Assert.Equal(0, await StatusOf(Start(AsFileManager)));
        Assert.Equal([dashboard, dashboard], await OpenedPages(2));
        Assert.Contains("<title>Cfr</title>", await worker.Client.GetStringAsync(dashboard, Cancellation));

        first.Signal("HUP");
        Assert.Equal(0, await StatusOf(first));
        Assert.NotEmpty(Directory.GetFiles(home["Cfr/.cfr"], "*.ckpt", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task A_start_takes_a_free_port_if_the_usual_one_is_in_use()
    {
        const int UsualPort = 5170;
        using var other = new TcpListener(IPAddress.Loopback, UsualPort);
        try
        {
            other.Start();
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
        {
            // Another program has the port, which serves as well.
        }

        Start(AsFileManager);
        string dashboard = Assert.Single(await OpenedPages(1));
        Assert.NotEqual(UsualPort, new Uri(dashboard).Port);
        using var worker = new OpenedWorker(dashboard);
        Assert.Contains("<title>Cfr</title>", await worker.Client.GetStringAsync(dashboard, Cancellation));
    }

    [Fact]
    public async Task A_file_in_the_place_of_the_folder_is_refused_and_kept()
    {
        home.Write("Cfr", "mine");
        Assert.Equal(2, await StatusOf(Start(AsFileManager)));
        Assert.Contains($"{home["Cfr"]}: this is a file", Output);
        Assert.Equal("mine", File.ReadAllText(home["Cfr"]));
    }

    [Theory]
    [InlineData(AsFileManager, "DISPLAY", "")]
    [InlineData(AsFileManager, "SSH_CONNECTION", "127.0.0.1 50000 127.0.0.1 22")]
    [InlineData(IntoPipe, "DISPLAY", ":0")]
    public async Task Without_a_person_at_the_screen_the_help_is_printed(string script, string variable, string value)
    {
        home.Write("output", "");
        Process program = Start(script, (variable, value));
        Assert.Equal(0, await StatusOf(program));
        Assert.Contains("Usage:", await program.StandardOutput.ReadToEndAsync(Cancellation) + Output);
        Assert.False(Path.Exists(home["Cfr"]));
    }

    public void Dispose()
    {
        foreach (Process process in started) process.KillAndDispose();
        home.Dispose();
    }

    private static async Task<int> StatusOf(Process process)
    {
        await Wait.Until(() => process.HasExited);
        return process.ExitCode;
    }

    private async Task<string[]> OpenedPages(int count)
    {
        string[] Pages() => File.Exists(home["opened"]) ? File.ReadAllLines(home["opened"]) : [];
        await Wait.Until(() => Task.FromResult(Pages().Length >= count), () => Output);
        return Pages();
    }

    private Process Start(string script, params (string Name, string Value)[] variables)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only on Linux can a test stand in for the desktop.");
        Programs.Require("setsid");
        string browser = home.Write("xdg-open", "#!/bin/sh\necho \"$1\" >>\"$HOME/opened\"\n");
        File.SetUnixFileMode(browser, File.GetUnixFileMode(browser) | UnixFileMode.UserExecute);

        var start = new ProcessStartInfo("sh", ["-c", script, Programs.CfrAssembly]) { RedirectStandardOutput = true };
        start.Environment["HOME"] = home.Root;
        start.Environment["PATH"] = $"{home.Root}:{start.Environment["PATH"]}";
        start.Environment["DISPLAY"] = ":0";
        start.Environment.Remove("WAYLAND_DISPLAY");
        start.Environment.Remove("SSH_CONNECTION");
        foreach ((string name, string value) in variables)
            start.Environment[name] = value;
        started.Add(Process.Start(start));
        return started[^1];
    }

    /// <summary>A client of the worker whose dashboard the browser was asked to open.</summary>
    private sealed class OpenedWorker : HttpWorker
    {
        public OpenedWorker(string dashboard) => Client.BaseAddress = new Uri(dashboard);

        public override void Dispose() => Client.Dispose();
    }
}
