using System.Collections.Concurrent;
using Cfr.Host.Cli;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Tests;

/// <summary>
/// The worker of <c>cfr serve</c> within the test's process. Its code is compiled once for all tests, which takes a
/// <see cref="WorkerProcess"/> seconds each time.
/// </summary>
internal sealed class HostedWorker : HttpWorker
{
    private readonly WebApplication host;
    private bool isDisposed;

    /// <summary>The options are flags, each followed by its value, and variables of the form NAME=value.</summary>
    public HostedWorker(string folder, params string[] options)
    {
        host = WorkerHost.StartAsync(OptionsFor(folder, options), CancellationToken.None).GetAwaiter().GetResult();
        Client.BaseAddress = new Uri(host.Urls.Single());
    }

    /// <summary>Stops the worker as Ctrl-C does.</summary>
    public override void Dispose()
    {
        if (isDisposed) return;
        isDisposed = true;
        Client.Dispose();
        host.StopAsync().GetAwaiter().GetResult();
        host.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private WorkerOptions OptionsFor(string folder, string[] options)
    {
        (string[] flags, Dictionary<string, string> variables) = Split(options);
        Dictionary<string, string> given = new() { ["urls"] = AnyFreePort };
        foreach (string[] flagAndValue in flags.Chunk(2)) given[flagAndValue[0].TrimStart('-')] = flagAndValue[1];

        // The console is the test runner's.
        variables["Logging:Console:LogLevel:Default"] = "None";
        IConfiguration environment = new ConfigurationBuilder().AddInMemoryCollection(variables).Build();
        var configuration = new WorkerConfiguration(folder, environment, given);
        return new WorkerOptions(folder, configuration) { SecondLog = new QueueLog(LogLines) };
    }

    private sealed class QueueLog(ConcurrentQueue<string> lines) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> formatter) =>
            lines.Enqueue($"{formatter(state, exception)} {exception}");

        public void Dispose()
        {
        }
    }
}
