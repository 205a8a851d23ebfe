using System.Diagnostics;

namespace Cfr.Host.Tests;

/// <summary>Tests wait for conditions and not for times, so a slow machine only makes them slower.</summary>
internal static class Wait
{
    private const int ShortestPauseMilliseconds = 20;
    private const int LongestPauseMilliseconds = 250;

    public static TimeSpan Timeout { get; } = TimeSpan.FromMinutes(3);

    /// <param name="condition">Asked again and again until it holds.</param>
    /// <param name="otherwise">Gives the message of the failure, if it never does.</param>
    public static async Task Until(Func<Task<bool>> condition, Func<string> otherwise = null)
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            if (waited.Elapsed > Timeout) Assert.Fail(otherwise?.Invoke() ?? "The condition never held.");

            // Asking takes time from the work that is awaited, so a long wait asks less often.
            int tenthOfWait = (int)waited.ElapsedMilliseconds / 10;
            await Task.Delay(Math.Clamp(tenthOfWait, ShortestPauseMilliseconds, LongestPauseMilliseconds));
        }
    }

    public static Task Until(Func<bool> condition) => Until(() => Task.FromResult(condition()));
}
