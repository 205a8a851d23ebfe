using Cfr.Common;
using Cfr.Engine.Forms;
using Cfr.Engine.Text;

namespace Cfr.Engine.Strategies;

/// <summary>Reads anyone's strategy file into a form, and checks that it covers the game exactly once.</summary>
internal sealed class StrategyReader
{
    // Files round their probabilities, to as few as three decimals.
    private const double SumTolerance = 2e-3;

    // Other solvers' rounding can leave a probability slightly below zero.
    private const double LeastProbability = -1e-9;

    // The format of a file is recognised from this much of its start.
    private const int OpeningBytes = 1 << 16;

    private const int WordBits = 64;

    private readonly Game game;
    private readonly ICompiledGame form;

    // For each player, a bit for each index, which is set once that information set has been read.
    private readonly ulong[][] seen;

    private StrategyReader(Game game, ICompiledGame form)
    {
        this.game = game;
        this.form = form;
        Matcher = new StrategyMatcher(game);
        seen = [.. game.Players.Select((_, player) => new ulong[(game.IndexLimit(player) / WordBits) + 1])];
    }

    public StrategyMatcher Matcher { get; }

    public static void Read(string path, Game game, ICompiledGame form)
    {
        using FileStream file = InputFile.Open(path);
        string opening = TextEncoding.Decode(InputFile.ReadStart(file, OpeningBytes));
        if (opening.StartsWith("CFRSOLN\n", StringComparison.Ordinal))
            throw new InputException(path, "this is a solution file", "Open it with Profiles.Open or Solution.Open");
        if (opening.Contains('\0', StringComparison.Ordinal))
        {
            throw new FilePlace(path, 1).Refuse(
                "this is neither a checkpoint nor a text file",
                "Give a checkpoint, or save the strategy as JSON or CSV");
        }
        var reader = new StrategyReader(game, form);
        using StreamReader text = TextEncoding.Open(file);
        if (IsJson(opening))
            new JsonStrategyParser(path, reader).Read(text);
        else
            new CsvStrategyParser(path, reader).Read(text);
        reader.RequireAll(path);
    }

    public void RequireNew(FilePlace place, Infoset infoset)
    {
        if (IsSeen(infoset.PlayerIndex, infoset.Index))
            throw place.Refuse($"{StrategyMatcher.Describe(infoset)} is given twice", "Keep one");
    }

    /// <summary>
    /// Stores one set's probabilities, with a name for each, or with no names if they are in the game's order.
    /// </summary>
    public void AddInfoset(FilePlace place, Infoset infoset, List<string> actions, List<double> probabilities)
    {
        RequireNew(place, infoset);
        RequireOneForEachAction(place, infoset, actions, probabilities);
        double total = TotalOf(place, infoset, probabilities);
        int[]? places = actions.Count > 0 ? StrategyMatcher.FindActions(place, infoset, actions) : null;
        double[] ordered = new double[probabilities.Count];
        for (int given = 0; given < ordered.Length; given++)
            ordered[places?[given] ?? given] = Math.Max(probabilities[given], 0) / total;
        seen[infoset.PlayerIndex][infoset.Index / WordBits] |= BitOf(infoset.Index);
        form.SetAverage(infoset.PlayerIndex, infoset.Index, ordered);
    }

    /// <summary>Looks past a code fence and comments for the bracket that opens a JSON document.</summary>
    private static bool IsJson(string opening)
    {
        foreach (ReadOnlySpan<char> whole in Typography.Plain(opening).AsSpan().EnumerateLines())
        {
            ReadOnlySpan<char> line = whole.Trim();
            if (line is [] or ['#', ..] or ['/', '/', ..] || Typography.IsFence(line)) continue;
            if (line is ['{', ..] or ['/', '*', ..]) return true;

            // A bracket must open a list of objects, since a title above a CSV header may start with one too.
            return line[0] == '[' && line[1..].TrimStart() is [] or ['{', ..];
        }
        return false;
    }

    private static void RequireOneForEachAction(
        FilePlace place, Infoset infoset, List<string> actions, List<double> probabilities)
    {
        int wanted = infoset.Actions.Count;
        bool hasAllNames = actions.Count == 0 || actions.Count == wanted;
        if (probabilities.Count == wanted && hasAllNames) return;
        int given = probabilities.Count == wanted ? actions.Count : probabilities.Count;
        throw place.Refuse(
            $"{StrategyMatcher.Describe(infoset)} has {Printable.Count(wanted, "action")}, not {given}",
            "Give one probability for each, with a point for decimals, and check that the strategy is for this game");
    }

    /// <summary>Gives 1, or 100 for percentages that lack their sign.</summary>
    private static double TotalOf(FilePlace place, Infoset infoset, List<double> probabilities)
    {
        if (probabilities.Exists(probability => probability < LeastProbability))
        {
            throw place.Refuse(
                $"{StrategyMatcher.Describe(infoset)} has a negative probability", "Give numbers from 0 to 1");
        }
        double sum = probabilities.Sum();
        if (Math.Abs(sum - 1) <= SumTolerance) return 1;
        if (Math.Abs((sum / 100) - 1) <= SumTolerance) return 100;
        throw place.Refuse(
            FormattableString.Invariant($"the probabilities of {StrategyMatcher.Describe(infoset)} sum to {sum:G6}"),
            "Make them sum to 1, and round them to no fewer than three decimals");
    }

    private static ulong BitOf(long index) => 1UL << (int)(index % WordBits);

    private bool IsSeen(int player, long index) => (seen[player][index / WordBits] & BitOf(index)) != 0;

    private void RequireAll(string path)
    {
        for (int player = 0; player < seen.Length; player++)
        {
            long limit = game.IndexLimit(player);
            for (long index = 0; index < limit; index++)
            {
                if (IsSeen(player, index) || game.Describe(player, index) is not { Actions.Count: > 1 } missing)
                    continue;
                throw new InputException(
                    path,
                    $"{StrategyMatcher.Describe(missing)} is missing",
                    "Give probabilities for every set, and check that the strategy is for this game");
            }
        }
    }
}
