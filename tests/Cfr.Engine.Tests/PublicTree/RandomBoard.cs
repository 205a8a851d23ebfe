using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Tests.Oracles;
using Cfr.Games.Cards;
using Cfr.Games.Poker;

namespace Cfr.Engine.Tests;

/// <summary>
/// A real board of a small random poker game, and the board of the public tree that stands for it. The decks are so
/// small that ties and shared cards are common, and most have suits to merge.
/// </summary>
internal sealed class RandomBoard
{
    private static readonly string[] HoldemBoards = ["Ks9s5s", "Ks9h5h2s", "AsQs7s2s", "8c8d7h6s"];
    private static readonly string[] HoldemHands = ["AA", "KK", "99", "AQs", "AKo", "K9s", "76s", "87o", "JTs"];

    private readonly Dealing dealing;
    private readonly PublicPoker tree;
    private readonly ulong[] dealt;

    private RandomBoard(Dealing dealing, PublicPoker tree, ulong[] dealt)
    {
        this.dealing = dealing;
        this.tree = tree;
        this.dealt = dealt;
        Board = tree.Find(0, dealt).Board;
        Hands = [FindHands(0), FindHands(1)];
    }

    public IPublicGame Game => tree;

    public Board Board { get; }

    /// <summary>
    /// For each player, the real hands on this board. They are all equally strong until it is complete.
    /// </summary>
    public RealHand[][] Hands { get; }

    public bool IsComplete => dealt.Length == dealing.BoardCards.Length;

    /// <summary>The cards that are not on the board.</summary>
    public ulong Deck => dealing.Deck & ~Cards;

    public int NextDealSize => dealing.BoardCards[dealt.Length];

    private ulong Cards => dealt.Aggregate(dealing.Board, (all, cards) => all | cards);

    /// <summary>The first board of a random game, after which at least one deal follows.</summary>
    public static RandomBoard First(Random random, int cardsPerHand)
    {
        // Only in hold'em can the ranges differ, so that a player holds hands and cards that the opponent never does.
        bool isHoldem = cardsPerHand == 2 && random.Next(2) == 0;
        var game = (PokerGame)(isHoldem ? Holdem(random) : SmallDeckGame(random, cardsPerHand));
        var setup = new Setup(new Rule(), GameForm.PublicTree, Precision: 32) { MergesSuits = random.Next(4) > 0 };
        var tree = new PublicPoker(game, setup);
        return new RandomBoard(game.Dealing, tree, game.Dealing.BoardCards[0] == 0 ? [0] : []);
    }

    public ulong[] NextDeals() => CardSet.Subsets(Deck, NextDealSize);

    public RandomBoard After(ulong deal) => new(dealing, tree, [.. dealt, deal]);

    public RandomBoard AfterAnyDeal(Random random) => After(Pick(random, NextDeals()));

    private static T Pick<T>(Random random, T[] items) => items[random.Next(items.Length)];

    private static Game Holdem(Random random)
    {
        string Range() => string.Join(',', random.GetItems(HoldemHands, 5).Append("TT").Distinct());
        return Spots.Parse(Spots.Text(Pick(random, HoldemBoards), oop: Range(), ip: Range()));
    }

    private static Game SmallDeckGame(Random random, int cardsPerHand)
    {
        (int ranks, int suits) = Pick(random, [(3, 4), (3, 4), (4, 3), (3, 3), (5, 2), (9, 1)]);
        return Spots.Acpc(cardsPerHand, ranks, suits, boardCards: Pick(random, ["0 1", "0 2", "1 1"]));
    }

    private RealHand[] FindHands(int player)
    {
        ulong board = Cards;
        ulong[] range = dealing.Ranges[player].Hands;
        int[] lanes = tree.Find(player, dealt).Lanes;
        List<RealHand> hands = [];
        for (int hand = 0; hand < range.Length; hand++)
        {
            if ((range[hand] & board) != 0) continue;
            long strength = IsComplete ? HandEvaluator.Strength(range[hand] | board) : 0;
            hands.Add(new RealHand(range[hand], strength, lanes[hand]));
        }
        return [.. hands];
    }
}
