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

    public void Tell(string message) => Error.WriteLine(Printable.Line(message));

    public void Warn(Solver solver)
    {
        foreach (string warning in solver.Plan.Warnings)
            Tell($"{solver.Plan.Algorithm}: warning: {warning}");
    }

    /// <summary>Reads a game and passes on its warnings.</summary>
    public Game Load(string path)
    {
        Game game = GameFile.Load(path);
        foreach (string warning in game.Warnings)
            Tell(warning);
        return game;
    }
}
