using Cfr.Engine;

namespace OwnGame;

/// <summary>Both ante 1. The first player sees a card, an ace one time in four, and may bet 2. The second may then call.</summary>
internal sealed record Bluff(string Card = "", string Moves = "") : IGameState
{
    public int Player => Card == "" ? IGameState.Chance : Moves == "" ? 1 : Moves == "bet" ? 2 : IGameState.End;

    public IReadOnlyList<string> Actions => Player switch
    {
        IGameState.Chance => ["ace", "deuce"],
        1 => ["check", "bet"],
        _ => ["fold", "call"],
    };

    public IReadOnlyList<double> Probabilities => [0.25, 0.75];

    public string Infoset => Player == 1 ? Card : "facing a bet";

    public IReadOnlyList<double> Payoffs => [Winnings, -Winnings];

    private double Winnings => Moves == "bet fold" ? 1 : (Card == "ace" ? 1 : -1) * (Moves == "check" ? 1 : 3);

    public IGameState After(int action) => Card == ""
        ? this with { Card = Actions[action] }
        : this with { Moves = $"{Moves} {Actions[action]}".Trim() };
}
