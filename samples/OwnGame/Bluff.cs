using Cfr.Engine;

namespace OwnGame;

/// <summary>
/// Both players ante 1. The first sees a card, an ace one time in four, and may bet 2. The second may then call.
/// At a showdown the ace wins and the deuce loses.
/// </summary>
internal sealed record Bluff(string Card = "", string Moves = "") : IGameState
{
    private const int Ante = 1;
    private const int Bet = 2;

    public int Player => (Card, Moves) switch
    {
        ("", _) => IGameState.Chance,
        (_, "") => 1,
        (_, "bet") => 2,
        _ => IGameState.End,
    };

    public IReadOnlyList<string> Actions => Player switch
    {
        IGameState.Chance => ["ace", "deuce"],
        1 => ["check", "bet"],
        _ => ["fold", "call"],
    };

    public IReadOnlyList<double> Probabilities => [0.25, 0.75];

    public string Infoset => Player == 1 ? Card : "facing a bet";

    public IReadOnlyList<double> Payoffs
    {
        get
        {
            if (Moves == "bet fold") return [Ante, -Ante];
            int stake = Moves == "check" ? Ante : Ante + Bet;
            return Card == "ace" ? [stake, -stake] : [-stake, stake];
        }
    }

    public IGameState After(int action)
    {
        string name = Actions[action];
        if (Player == IGameState.Chance) return this with { Card = name };
        return this with { Moves = $"{Moves} {name}".Trim() };
    }
}
