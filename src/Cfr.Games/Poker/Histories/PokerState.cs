using System.Collections.Concurrent;
using Cfr.Engine;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>
/// One point in the play of a poker game, by its rules alone, for sampling a game that is too large to list. It has the
/// moves, the names and the payoffs that <see cref="PokerWalk"/> lists: each player's hand in turn, then the betting
/// and the board.
/// </summary>
internal sealed record PokerState : IGameState
{
    private PokerState(PokerGame game, IBettingState betting)
    {
        Game = game;
        Betting = betting;
        Dealt = new ulong[game.Dealing.BoardCards.Length];

        // With every hand in every range, and all of one weight, a hand is any so many cards.
        long allHands = CardSet.Choose(CardSet.Count(Dealing.Deck), Dealing.HoleCards);
        bool IsFull(HandRange range) =>
            range.Hands.Length == allHands && !range.Weights.AsSpan().ContainsAnyExcept(range.Weights[0]);
        RangeDeals = Dealing.Ranges.Distinct().All(IsFull) ? null : new ConcurrentDictionary<ulong, CardDeal>();
    }

    public int Player
    {
        get
        {
            if (Deal is not null || Lock is not null) return IGameState.Chance;
            return Node.Kind == NodeKind.Decision ? Node.Player + 1 : IGameState.End;
        }
    }

    public IReadOnlyList<string> Actions => Deal?.Names ?? Betting.Actions;

    public string Infoset => Line.Length == 0 ? HandNames[Node.Player] : $"{HandNames[Node.Player]}: {Line}";

    public IReadOnlyList<double>? Probabilities => Deal is not null ? Deal.Probabilities : Lock?.Play;

    public IReadOnlyList<double> Payoffs
    {
        get
        {
            // Here the hands leave none of the game's flops possible.
            if (Node.Kind == NodeKind.Deal) return Corrections!;

            double[] payoffs = new double[Hands.Length];
            if (Node.Kind == NodeKind.Showdown && Dealing.IsBeforeFlop(Node.Round))
                Game.WriteMeanPayoffs(Node, Game.PreflopAllIns, Hands, payoffs);
            else
                Game.Settle(Node, Strengths(), payoffs);
            if (Corrections is not { } corrections) return payoffs;

            for (int player = 0; player < payoffs.Length; player++)
                payoffs[player] = (PayoffFactor * payoffs[player]) + corrections[player];
            return payoffs;
        }
    }

    private PokerGame Game { get; }

    private Dealing Dealing => Game.Dealing;

    /// <summary>Where ranges are uneven, the deal of a hand, by the cards that are taken before it.</summary>
    private ConcurrentDictionary<ulong, CardDeal>? RangeDeals { get; }

    private IBettingState Betting { get; init; }

    private BetNode Node => Betting.Node;

    /// <summary>The hands that have been dealt so far.</summary>
    private ulong[] Hands { get; init; } = [];

    private string[] HandNames { get; init; } = [];

    /// <summary>The cards that each round has dealt.</summary>
    private ulong[] Dealt { get; init; }

    /// <summary>The cards of the deck that are in a hand or have come on the board.</summary>
    private ulong Taken { get; init; }

    /// <summary>The actions and the dealt cards, as in the name of an information set.</summary>
    private string Line { get; init; } = "";

    /// <summary>What chance deals next, if it does.</summary>
    private CardDeal? Deal { get; set; }

    /// <summary>The lock that chooses for the player who is to act, if one does.</summary>
    private PokerLock? Lock { get; set; }

    /// <summary>Below a deal of only some flops, a leaf pays this times its payoff, plus a correction.</summary>
    private double PayoffFactor { get; set; } = 1;

    /// <summary>Each player's correction there, as <see cref="PreflopShowdowns"/> describes it.</summary>
    private double[]? Corrections { get; set; }

    public static PokerState Start(PokerGame game, IBettingState betting) =>
        new PokerState(game, betting).WithNextMove();

    public IGameState After(int action)
    {
        if (Deal is null)
        {
            IBettingState next = Betting.After(action);
            return (this with { Betting = next, Line = LineWith(next.Node.Move!) }).WithNextMove();
        }

        ulong cards = Deal.CardsOf(action);
        PokerState afterDeal = Hands.Length < Dealing.Ranges.Length ? AfterHand(cards) : AfterBoard(cards);
        return afterDeal.WithNextMove();
    }

    private PokerState AfterHand(ulong hand) =>
        this with { Hands = [.. Hands, hand], HandNames = [.. HandNames, CardSet.Name(hand)], Taken = Taken | hand };

    private PokerState AfterBoard(ulong cards)
    {
        ulong[] dealt = [.. Dealt];
        dealt[Node.Round] = cards;
        string line = cards == 0 ? Line : LineWith(CardSet.Name(cards));
        return this with { Betting = Betting.After(0), Dealt = dealt, Taken = Taken | cards, Line = line };
    }

    private string LineWith(string word) => Line.Length == 0 ? word : $"{Line} {word}";

    /// <summary>Completes a new state with the move that chance has there, if any.</summary>
    private PokerState WithNextMove()
    {
        Deal = null;
        Lock = null;
        if (Hands.Length < Dealing.Ranges.Length)
            Deal = DealOfHand();
        else if (Node.Kind == NodeKind.Deal && Dealing.FlopsOf(Node.Round) is { } flops)
            StartDealOfFlop(flops);
        else if (Node.Kind == NodeKind.Deal)
            Deal = CardDeal.Any(Dealing.Deck & ~Taken, Dealing.BoardCards[Node.Round]);
        else if (Node.Kind == NodeKind.Decision && Game.Locks.Count > 0)
            Lock = Game.LockAt(Node, Dealt, Hands[Node.Player]);
        return this;
    }

    private CardDeal DealOfHand() =>
        RangeDeals?.GetOrAdd(Taken, taken => CardDeal.FromRange(Dealing, player: Hands.Length, taken))
        ?? CardDeal.Any(Dealing.Deck & ~Taken, Dealing.HoleCards);

    /// <summary>
    /// The probabilities of the flops that two hands allow need not add up to 1, so their sum goes into the payoffs.
    /// </summary>
    private void StartDealOfFlop(FlopDeals flops)
    {
        if (Game.CheckDownCorrections is not { } showdowns)
        {
            Deal = CardDeal.Any(Dealing.Deck & ~Taken, Dealing.BoardCards[Node.Round]);
            return;
        }

        ulong[] options = Dealing.PossibleDeals(Node.Round, Dealing.Deck & ~Taken);
        double[] weights = Array.ConvertAll(options, flops.Probability);
        double total = weights.Sum();
        PayoffFactor = total;
        Corrections = new double[Hands.Length];
        Game.WriteMeanPayoffs(Node, showdowns, Hands, Corrections);
        if (options.Length == 0) return;
        Deal = new CardDeal(options.Length, flop => options[flop], Array.ConvertAll(weights, weight => weight / total));
    }

    private int[] Strengths()
    {
        if (Node.Kind != NodeKind.Showdown) return new int[Hands.Length];
        ulong board = Dealing.Board | CardSet.Union(Dealt);
        return Array.ConvertAll(Hands, hand => HandEvaluator.Strength(board | hand, Dealing.Rules));
    }
}
