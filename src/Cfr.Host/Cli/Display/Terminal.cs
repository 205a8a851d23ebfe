using System.Text;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Output;

namespace Cfr.Host.Cli;

/// <summary>Where a command prints. Every line is made safe, since most hold names from users' files.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, Func<Stream> OpenOut)
{
    // The console flushes after every write, which would make a long table slow.
    private const int LinesInWrite = 256;

    public bool ShowsProgress => Error == Console.Error && !Console.IsErrorRedirected;

    public bool ShowsColour => Out == Console.Out
        && !Console.IsOutputRedirected
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    /// <summary>JSON is UTF-8, whatever the console's code page.</summary>
    public void PrintJson<T>(T document)
    {
        string text = Json.Text(document) + Out.NewLine;
        OpenOut().Write(Encoding.UTF8.GetBytes(text));
    }

    public void Print(IEnumerable<string> lines)
    {
        foreach (string[] batch in lines.Chunk(LinesInWrite))
            Out.WriteLine(string.Join(Out.NewLine, batch.Select(Printable.Line)));
    }

    public void Print(Game game, Report report, bool asJson)
    {
        if (asJson) PrintJson(ReportBody.Of(report));
        else Print(ReportText.Lines(game, report));
    }

    /// <summary>Writes a warning or an error to standard error.</summary>
    public void Tell(string message) => Error.WriteLine(Printable.Line(message));

    /// <summary>Passes on the warnings about a solve's settings.</summary>
    public void Warn(SolvePlan plan)
    {
        foreach (string warning in plan.Warnings)
            Tell($"{plan.Algorithm}: warning: {warning}");
    }

    /// <summary>Says why a solve stopped short of its limits, if it did, and how to go on.</summary>
    public void ExplainStop(Solver solver, Report report)
    {
        if (StopText.Explain(solver.Plan, report.StoppedBy) is { } explanation)
            Tell($"{solver.Game.Source}: warning: {explanation}");
    }

    /// <summary>Tells a person who is waiting that a solution's later streets are about to be solved again.</summary>
    public void AnnounceRebuild(Solution solution)
    {
        if (ShowsProgress && solution.CutAfter is { } street)
            Tell($"Solving all after the {Json.Word<Street>(street)} again, which takes longer than the solve did.");
    }

    /// <summary>Reads a game and passes on its warnings, or takes the game out of a solution file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="flops">The flops of a study to make of the game, or null for the game as it is.</param>
    public Game Load(string path, string? flops = null)
    {
        if (flops is null && Solution.IsSolutionFile(path))
        {
            using var solution = Solution.Open(path);
            return solution.Game;
        }

        Game game = flops is null ? GameFile.Load(path) : GameFile.LoadStudy(path, flops).Game;
        foreach (string warning in game.Warnings)
            Tell(warning);
        return game;
    }
}
