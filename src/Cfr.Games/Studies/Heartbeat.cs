using System.Globalization;
using Cfr.Common;

namespace Cfr.Games.Studies;

/// <summary>What the holder of a claim tells other processes. The file has a line for each member.</summary>
/// <param name="Count">Rises with every write, so that no two machines need agree on the time.</param>
/// <param name="Iterations">The flop's iterations so far.</param>
/// <param name="Seconds">Its time so far.</param>
/// <param name="Exploitability">Its last measurement, if any.</param>
/// <param name="SolverName">As <see cref="StudySettings.SolverName"/>.</param>
internal sealed record Heartbeat(
    long Count, long Iterations, double Seconds, double? Exploitability, string? SolverName)
{
    private const string FileName = "heartbeat";
    private const int Lines = 5;

    public static Heartbeat None { get; } = new(Count: 0, Iterations: 0, Seconds: 0, null, null);

    /// <summary>Gives <see cref="None"/> if the file is missing or makes no sense.</summary>
    public static Heartbeat Read(string folder)
    {
        string text = "";
        DiskError.Try(() => text = File.ReadAllText(Path.Combine(folder, FileName)));
        if (text.Split('\n', Lines) is not [var count, var iterations, var seconds, var exploitability, var name])
            return None;
        return new Heartbeat(
            (long)(Number(count) ?? 0),
            (long)(Number(iterations) ?? 0),
            Number(seconds) ?? 0,
            Number(exploitability),
            name.Length > 0 ? name : null);
    }

    /// <summary>Readers see a whole file. It is not flushed, since it means nothing after a power cut.</summary>
    public void Write(string folder)
    {
        string path = Path.Combine(folder, FileName);
        string draft = $"{path}.draft";
        string text = FormattableString.Invariant($"{Count}\n{Iterations}\n{Seconds}\n{Exploitability}\n{SolverName}");
        File.WriteAllText(draft, text);
        File.Move(draft, path, overwrite: true);
    }

    private static double? Number(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;
}
