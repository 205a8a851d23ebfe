using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>
/// The Sheriff of Farina, Ling, Fang and Sandholm (2019). A smuggler loads items in secret, and in each round offers a bribe, to
/// which the sheriff says whether he will inspect. Only the last round binds.
/// </summary>
internal sealed record Sheriff(string[] Loads, string[] Bribes, int RoundsLeft) : IGameState
{
    private const int ItemValue = 1, ItemPenalty = 2, SheriffPenalty = 3;

    private static readonly string[] Answers = ["pass", "inspect"];

    public int Player { get; init; } = 1;

    public IReadOnlyList<string> Actions => Items < 0 ? Loads : Player == 1 ? Bribes : Answers;

    public string Infoset => Items < 0 ? "start" : Player == 1 ? Loads[Items] + Talk : Talk[2..];

    public IReadOnlyList<double> Payoffs => !Inspects ? [(Items * ItemValue) - Bribe, Bribe] : Items == 0 ? [SheriffPenalty, -SheriffPenalty] : [-Items * ItemPenalty, Items * ItemPenalty];

    private int Items { get; init; } = -1;

    private int Bribe { get; init; }

    private bool Inspects { get; init; }

    private string Talk { get; init; } = "";

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "items", "bribe", "rounds");
        (int items, int bribe, int rounds) = (file.Whole("items", 3, 0, 10_000), file.Whole("bribe", 3, 0, 10_000), file.Whole("rounds", 4, 1, 1000));
        static string[] Names(string verb, int most) => [.. Enumerable.Range(0, most + 1).Select(count => $"{verb} {count}")];
        double lines = Math.Pow(2 * (bribe + 1), rounds);
        return file.Define($"Sheriff, {items} items, bribes to {bribe}, {rounds} rounds", ["Smuggler", "Sheriff"], new Sheriff(Names("load", items), Names("bribe", bribe), rounds),
            ((items + 1) * lines, lines * (0.5 + ((items + 1) / (2.0 * (bribe + 1))))));
    }

    public IGameState After(int action) => Items < 0 ? this with { Items = action }
        : Player == 1 ? this with { Player = 2, Bribe = action, Talk = $"{Talk}, {Bribes[action]}" }
        : RoundsLeft == 1 ? this with { Player = IGameState.End, Inspects = action == 1 }
        : this with { Player = 1, RoundsLeft = RoundsLeft - 1, Talk = $"{Talk}, {Answers[action]}" };
}
