using Cfr.Engine;

namespace Cfr.Games.Solutions;

/// <summary>What a solution file says of itself and of its solve. Reading it needs no game.</summary>
/// <param name="Fingerprint">That of the game that was solved.</param>
/// <param name="Report">The solve's last measurement.</param>
/// <param name="History">Its convergence curve.</param>
internal sealed record SolutionHeader(string Fingerprint, Report Report, IReadOnlyList<HistoryPoint> History)
{
    /// <summary>Whether the strategy is stored board by board, and not as a list of information sets.</summary>
    public bool HasBoards { get; init; }

    /// <summary>Whether only the canonical boards and hands are stored.</summary>
    public bool MergesSuits { get; init; }

    /// <summary>The last street that is stored, or null if all are.</summary>
    public Street? CutAfter { get; init; }

    public static SolutionHeader Read(BinaryReader reader)
    {
        string fingerprint = reader.ReadString();
        Report report = ReadReport(reader);
        HistoryPoint[] history = ReadList(reader, ReadPoint);
        return new SolutionHeader(fingerprint, report, history)
        {
            HasBoards = reader.ReadBoolean(),
            MergesSuits = reader.ReadBoolean(),
            CutAfter = ReadChoice<Street>(reader),
        };
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Fingerprint);
        WriteReport(writer);
        writer.Write(History.Count);
        foreach (HistoryPoint point in History)
        {
            writer.Write(point.Iteration);
            WriteNumbers(writer, point.Seconds, point.Exploitability, point.CorrelatedGap);
        }
        writer.Write(HasBoards);
        writer.Write(MergesSuits);
        writer.Write(CutAfter?.ToString() ?? "");
    }

    private static Report ReadReport(BinaryReader reader) => new()
    {
        Game = reader.ReadString(),
        Algorithm = reader.ReadString() is { Length: > 0 } algorithm ? algorithm : null,
        StoppedBy = ReadChoice<StopReason>(reader),
        Iterations = reader.ReadInt64(),
        Seconds = reader.ReadDouble(),
        CorrelatedGap = ReadOptional(reader),
        PercentOfPot = ReadOptional(reader),
        MbbPerHand = ReadOptional(reader),
        Values = ReadList(reader, each => each.ReadDouble()),
        Gains = ReadList(reader, each => each.ReadDouble()),
    };

    private static HistoryPoint ReadPoint(BinaryReader reader) =>
        new(reader.ReadInt64(), reader.ReadDouble(), reader.ReadDouble()) { CorrelatedGap = ReadOptional(reader) };

    private static T[] ReadList<T>(BinaryReader reader, Func<BinaryReader, T> readItem)
    {
        int count = reader.ReadInt32();
        List<T> items = [];
        while (items.Count < count)
            items.Add(readItem(reader));
        return [.. items];
    }

    private static T? ReadChoice<T>(BinaryReader reader)
        where T : struct, Enum
    {
        string name = reader.ReadString();
        if (name.Length == 0) return null;
        return Enum.TryParse(name, out T choice) && Enum.IsDefined(choice) ? choice : throw new InvalidDataException();
    }

    private static double? ReadOptional(BinaryReader reader) =>
        reader.ReadDouble() is var number && !double.IsNaN(number) ? number : null;

    private static void WriteNumbers(BinaryWriter writer, params ReadOnlySpan<double?> numbers)
    {
        foreach (double? number in numbers)
            writer.Write(number ?? double.NaN);
    }

    private void WriteReport(BinaryWriter writer)
    {
        writer.Write(Report.Game);
        writer.Write(Report.Algorithm ?? "");
        writer.Write(Report.StoppedBy?.ToString() ?? "");
        writer.Write(Report.Iterations);
        WriteNumbers(writer, Report.Seconds, Report.CorrelatedGap, Report.PercentOfPot, Report.MbbPerHand);
        foreach (IReadOnlyList<double> byPlayer in new[] { Report.Values, Report.Gains })
        {
            writer.Write(byPlayer.Count);
            foreach (double number in byPlayer)
                writer.Write(number);
        }
    }
}
