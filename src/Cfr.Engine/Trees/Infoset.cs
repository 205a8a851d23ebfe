namespace Cfr.Engine;

/// <summary>An information set of a <see cref="Game"/>.</summary>
public sealed class Infoset
{
    internal Infoset(int playerIndex, long index, long number, string name, IReadOnlyList<string> actions)
    {
        PlayerIndex = playerIndex;
        Index = index;
        Number = number;
        Name = name;
        Actions = actions;
    }

    /// <summary>The player who acts, counted from 1.</summary>
    public int Player => PlayerIndex + 1;

    /// <summary>The number by which strategy files and exported trees know the set, among its player's.</summary>
    public long Number { get; }

    /// <summary>The label, which may be empty. In poker it is the hand and the line: <c>AsKh: x b50</c>.</summary>
    public string Name { get; }

    /// <summary>The actions' labels, in the order of a strategy's probabilities.</summary>
    public IReadOnlyList<string> Actions { get; }

    /// <summary>The player who acts, counted from 0.</summary>
    internal int PlayerIndex { get; }

    /// <summary>The set's place in the game's order of its player's sets, counted from 0.</summary>
    internal long Index { get; }
}
