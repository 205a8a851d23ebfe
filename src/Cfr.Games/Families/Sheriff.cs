using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>
/// The Sheriff of Farina, Ling, Fang and Sandholm (2019). A smuggler loads items in secret, and in each round offers a
/// bribe, to which the sheriff says whether he will inspect. Only the last round binds.
/// </summary>
/// <param name="LoadNames">The name of the action that loads each number of items.</param>
/// <param name="BribeNames">The name of the action that offers each bribe.</param>
/// <param name="RoundsLeft">Including the present one.</param>
internal sealed record Sheriff(string[] LoadNames, string[] BribeNames, int RoundsLeft) : IGameState
{
    private const int SmugglerPlayer = 1;
    private const int SheriffPlayer = 2;

    private const int ItemValue = 1;
    private const int PenaltyPerItem = 2;
    private const int PenaltyForNeedlessInspection = 3;

    private const int NotLoaded = -1;
    private const int Inspect = 1;
    private const string Separator = ", ";

    private static readonly string[] Answers = ["pass", "inspect"];

    public int Player { get; init; } = SmugglerPlayer;

    public IReadOnlyList<string> Actions
    {
        get
        {
            if (Items == NotLoaded) return LoadNames;
            return Player == SmugglerPlayer ? BribeNames : Answers;
        }
    }

    public string Infoset
    {
        get
        {
            if (Items == NotLoaded) return "start";
            return Player == SmugglerPlayer ? LoadNames[Items] + History : History[Separator.Length..];
        }
    }

    public IReadOnlyList<double> Payoffs
    {
        get
        {
            if (!IsInspected) return [(Items * ItemValue) - Bribe, Bribe];
            if (Items == 0) return [PenaltyForNeedlessInspection, -PenaltyForNeedlessInspection];
            int penalty = Items * PenaltyPerItem;
            return [-penalty, penalty];
        }
    }

    private int Items { get; init; } = NotLoaded;

    /// <summary>The latest offer.</summary>
    private int Bribe { get; init; }

    private bool IsInspected { get; init; }

    /// <summary>The offers and answers so far, each after a separator, as in ", bribe 2, pass".</summary>
    private string History { get; init; } = "";

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "items", "bribe", "rounds");
        int mostItems = file.Whole("items", fallback: 3, least: 0, most: 10_000);
        int largestBribe = file.Whole("bribe", fallback: 3, least: 0, most: 10_000);
        int rounds = file.Whole("rounds", fallback: 4, least: 1, most: 1000);

        string title = $"Sheriff, {mostItems} items, bribes to {largestBribe}, {rounds} rounds";
        var start = new Sheriff(NamesUpTo("load", mostItems), NamesUpTo("bribe", largestBribe), rounds);
        EstimatedSize size = SizeOf(loads: mostItems + 1, bribes: largestBribe + 1, rounds);
        return file.Define(title, ["Smuggler", "Sheriff"], start, size);
    }

    public IGameState After(int action)
    {
        if (Items == NotLoaded) return this with { Items = action };
        if (Player == SmugglerPlayer)
            return this with { Player = SheriffPlayer, Bribe = action, History = HistoryWith(BribeNames[action]) };
        if (RoundsLeft == 1)
            return this with { Player = IGameState.End, IsInspected = action == Inspect };
        return this with
        {
            Player = SmugglerPlayer,
            RoundsLeft = RoundsLeft - 1,
            History = HistoryWith(Answers[action]),
        };
    }

    private static string[] NamesUpTo(string verb, int most) =>
        [.. Enumerable.Range(0, most + 1).Select(count => $"{verb} {count}")];

    /// <summary>Only the information sets of the last round are counted, which are most of them.</summary>
    private static EstimatedSize SizeOf(int loads, int bribes, int rounds)
    {
        double historiesOfRound = bribes * Answers.Length;
        double histories = Math.Pow(historiesOfRound, rounds);
        double sheriffSetsPerHistory = 1.0 / Answers.Length;
        double smugglerSetsPerHistory = loads / historiesOfRound;
        return new EstimatedSize(
            Leaves: loads * histories,
            Infosets: histories * (sheriffSetsPerHistory + smugglerSetsPerHistory));
    }

    private string HistoryWith(string move) => History + Separator + move;
}
