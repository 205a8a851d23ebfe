using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTrees;
using Cfr.Engine.Vectors;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>Describes every board of a two-player game to the public tree, which knows tokens and lanes but no cards.</summary>
internal sealed class BoardBuilder
{
    private readonly PokerGame game;
    private readonly Dealing dealing;
    private readonly HandClasses[][] classes;
    private readonly int[][] twins;
    private readonly List<Tier> tiers = [];
    private readonly Mark[] cardMarks = new Mark[52];

    public BoardBuilder(PokerGame game)
    {
        (this.game, dealing) = (game, game.Dealing);
        classes = [.. Enumerable.Range(0, dealing.BoardCards.Length + 1).Select(_ => Array.ConvertAll(dealing.Ranges, range => new HandClasses(range.Hands)))];
        twins = [.. dealing.Ranges.Select((range, player) => Array.ConvertAll(range.Hands, hand => Array.BinarySearch(dealing.Ranges[1 - player].Hands, hand)))];
    }

    /// <summary>The deals that lead to each board's children.</summary>
    public Dictionary<Board, ulong[]> Deals { get; } = [];

    public Board Build(Runout runout, Runout? before = null)
    {
        HandClasses[] here = classes[runout.Stage];
        foreach (HandClasses range in here) range.Arrange(runout.Cards, runout.Group, runout.IsFull);
        for (ulong rest = dealing.Deck; rest != 0; rest &= rest - 1)
        {
            (ulong least, int alike) = SuitSwap.Orbit(runout.Group, rest & (~rest + 1));
            cardMarks[BitOperations.TrailingZeroCount(rest)] = new Mark((ushort)(Mark.SlotSize * CardSet.Count(dealing.Deck & (least - 1))), (ushort)(Mark.Unit / alike));
        }
        int deck = CardSet.Count(dealing.Deck);
        var board = new Board
        {
            Stage = runout.Stage,
            Odds = before is null ? 1 : 1f / CardSet.Choose(CardSet.Count(dealing.Deck & ~before.Cards) - (2 * dealing.HoleCards), CardSet.Count(runout.Dealt[^1])),
            Sides = [Describe(0, runout, before ?? runout), Describe(1, runout, before ?? runout)],
            Tiers = runout.IsFull ? Tiers(here[0], here[1]) : [],
            Slots = deck + (dealing.HoleCards == 3 ? (int)CardSet.Choose(deck, 2) : 0),
            IsMerged = runout.Group.Length > 1,
            Locks = game.Locks.Count > 0 ? Locks(runout) : null,
        };
        if (!runout.IsFull) board.Children = Array.ConvertAll(Deals[board] = runout.Deals(), cards => Build(runout.After(cards), runout));
        return board;
    }

    [MethodImpl(Jit.Hot)]
    private Side Describe(int player, Runout runout, Runout before)
    {
        HandClasses own = classes[runout.Stage][player], other = classes[runout.Stage][1 - player], parent = classes[before.Stage][player];
        var side = new Side(own.Count, Side.MarksEach(dealing.HoleCards));
        for (int lane = 0, marks = 0; lane < own.Count; lane++)
        {
            int hand = own.HandOf(lane), alike = own.Alike[hand], twin = twins[player][hand];
            (side.Parents[lane], side.Hands[lane]) = ((ushort)parent.LaneOf[hand], (byte)alike);
            side.Shares[lane] = (byte)(before.Group.Length * alike / (runout.Group.Length * parent.Alike[hand]));
            side.Twins[lane] = (ushort)(twin >= 0 ? other.LaneOf[twin] : other.Count);
            ulong cards = dealing.Ranges[player].Hands[hand];
            for (ulong rest = cards; rest != 0; rest &= rest - 1)
            {
                Mark card = cardMarks[BitOperations.TrailingZeroCount(rest)];
                side.Marks[marks++] = card with { Weight = (ushort)(card.Weight * alike) };
            }
            for (ulong rest = CardSet.Count(cards) == 3 ? cards : 0; rest != 0; rest &= rest - 1)
            {
                (ulong least, int pairs) = SuitSwap.Orbit(runout.Group, cards ^ (rest & (~rest + 1)));
                side.Marks[marks++] = new Mark((ushort)(Mark.SlotSize * (CardSet.Count(dealing.Deck) + CardSet.RankOf(least, dealing.Deck))), (ushort)(Mark.Unit / pairs * alike));
            }
        }
        return side;
    }

    /// <summary>Neighbouring tiers that hold only the same player's hands become one, as nothing of the opponent's lies between them.</summary>
    [MethodImpl(Jit.Hot)]
    private Tier[] Tiers(HandClasses first, HandClasses second)
    {
        tiers.Clear();
        for (int i = 0, j = 0, lastHolders = 0; i < first.Count || j < second.Count;)
        {
            long strength = Math.Min(first.StrengthOf(i), second.StrengthOf(j));
            int holders = 0;
            for (; first.StrengthOf(i) == strength; i++) holders |= 1;
            for (; second.StrengthOf(j) == strength; j++) holders |= 2;
            if (holders == lastHolders && holders != 3) tiers.RemoveAt(tiers.Count - 1);
            tiers.Add(new Tier((ushort)i, (ushort)j));
            lastHolders = holders;
        }
        return [.. tiers];
    }

    private ILookup<int, LockedHands> Locks(Runout runout) => game.Locks.Where(locks => locks.Key.Round == runout.Dealt.Length - 1)
        .SelectMany(locks =>
        {
            HandClasses own = classes[runout.Stage][locks.Key.Player];
            return Enumerable.Range(0, own.Count).GroupBy(lane => game.LockAt(locks.Key, runout.Dealt, dealing.Ranges[locks.Key.Player].Hands[own.HandOf(lane)]));
        })
        .Where(lanes => lanes.Key is not null)
        .ToLookup(lanes => lanes.Key!.Node.Id, lanes => new LockedHands([.. lanes], Array.ConvertAll(lanes.Key!.Play, probability => (float)probability)));
}
