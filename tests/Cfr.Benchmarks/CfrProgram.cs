namespace Cfr.Benchmarks;

/// <summary>The cfr program that was built with the benchmarks.</summary>
internal static class CfrProgram
{
    /// <summary>The words of a command line that runs it with these arguments, and has it print JSON.</summary>
    public static string[] Words(params string[] arguments) =>
        ["dotnet", Path.Combine(AppContext.BaseDirectory, "cfr.dll"), .. arguments, "--json"];

    public static TimedRun Run(params string[] arguments) => TimedRun.Of(Words(arguments));
}
