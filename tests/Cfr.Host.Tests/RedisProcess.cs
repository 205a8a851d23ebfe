using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Cfr.Host.Tests;

/// <summary>A real Redis on a free loopback port. It keeps nothing, so it is empty after a restart.</summary>
internal sealed class RedisProcess : IDisposable
{
    private readonly string[] arguments;
    private Process process;

    public RedisProcess(string folder, params string[] options)
    {
        bool usesTls = options.Contains("--tls-cert-file");
        string[] ports = usesTls ? ["--port", "0", "--tls-port", $"{Port}"] : ["--port", $"{Port}"];
        arguments = ["--bind", "127.0.0.1", .. ports, "--save", "", "--dir", folder, .. options];
        Url = $"{(usesTls ? "rediss" : "redis")}://127.0.0.1:{Port}";
        Start();
    }

    public int Port { get; } = FreePort();

    public string Url { get; }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, port: 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public void Start()
    {
        var start = new ProcessStartInfo(Programs.Require("redis-server"), arguments) { RedirectStandardOutput = true };
        process = Process.Start(start);
        string line = "";
        while (!line.Contains("Ready to accept", StringComparison.OrdinalIgnoreCase))
            line = process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(line);
        _ = process.StandardOutput.ReadToEndAsync();
    }

    /// <summary>Kills the server. It may be started again.</summary>
    public void Dispose()
    {
        process?.KillAndDispose();
        process = null;
    }
}
