using Cfr.Host.Cluster;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Tests;

public class PeriodicTaskTests
{
    [Fact]
    public async Task A_fault_is_logged_once_and_the_task_goes_on()
    {
        using var stopping = new CancellationTokenSource();
        var log = new FaultLog();
        var fault = new InvalidOperationException("a fault");
        int rounds = 0;
        Task FailThriceThenStop()
        {
            rounds++;
            return rounds < 4 ? throw fault : stopping.CancelAsync();
        }

        await PeriodicTask.RunAsync(FailThriceThenStop, TimeSpan.Zero, log, stopping.Token);

        Assert.Equal(4, rounds);
        Assert.Same(fault, Assert.Single(log.Faults));
    }

    private sealed class FaultLog : ILogger
    {
        public List<Exception> Faults { get; } = [];

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> formatter) =>
            Faults.Add(exception);
    }
}
