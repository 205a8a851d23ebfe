using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Cfr.Host.Tests;

/// <summary>A real Redis on a free loopback port. It keeps nothing, so a restart is the worst kind.</summary>
internal sealed class RedisProcess : IDisposable
{
    private readonly string[] arguments;
    private Process process;

    public RedisProcess(string folder, params string[] options)
    {
        bool secure = options.Contains("--tls-cert-file");
        arguments = ["--bind", "127.0.0.1", "--port", secure ? "0" : $"{Port}", "--tls-port", secure ? $"{Port}" : "0", "--save", "", "--dir", folder, .. options];
        Url = $"{(secure ? "rediss" : "redis")}://127.0.0.1:{Port}";
        Start();
    }

    public int Port { get; } = FreePort();

    public string Url { get; }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public void Start()
    {
        process = Process.Start(new ProcessStartInfo(Programs.Require("redis-server"), arguments) { RedirectStandardOutput = true });
        for (string line = ""; !line.Contains("Ready to accept", StringComparison.OrdinalIgnoreCase);) line = process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(line);
        _ = process.StandardOutput.ReadToEndAsync();
    }

    public void Dispose()
    {
        process?.Kill();
        process?.WaitForExit();
        process?.Dispose();
        process = null;
    }
}
