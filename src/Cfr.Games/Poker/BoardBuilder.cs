using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Simd;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>Describes every board of a two-player game to the public tree, which knows tokens and lanes but no cards.</summary>
internal sealed class BoardBuilder
{
    private readonly PokerGame game;
    private readonly Dealing dealing;
    private readonly HandClasses[][] classes;
    private readonly int[][] twins;
    private readonly Lineup[] lineups;
    private readonly Mark[] cardMarks = new Mark[52];

    public BoardBuilder(PokerGame game)
    {
        (this.game, dealing) = (game, game.Dealing);
        classes = [.. Enumerable.Range(0, dealing.BoardCards.Length + 1).Select(_ => Array.ConvertAll(dealing.Ranges, range => new HandClasses(range.Hands)))];
        twins = [.. dealing.Ranges.Select((range, player) => Array.ConvertAll(range.Hands, hand => Array.BinarySearch(dealing.Ranges[1 - player].Hands, hand)))];
        lineups = Array.ConvertAll(dealing.Ranges, range => new Lineup(range.Hands.Length, dealing.HoleCards));
        Slots = CardSet.Count(dealing.Deck) + (dealing.HoleCards == 3 ? (int)CardSet.Choose(CardSet.Count(dealing.Deck), 2) : 0);
    }

    public int Slots { get; }

    /// <summary>The deals that lead to each board's children.</summary>
    public Dictionary<Board, ulong[]> Deals { get; } = [];

    public Board Build(Runout runout, Runout? before = null)
    {
        foreach (HandClasses range in classes[runout.Stage]) range.Arrange(runout.Cards, runout.Group, runout.IsFull);
        for (ulong rest = dealing.Deck; rest != 0; rest &= rest - 1)
        {
            (ulong least, int alike) = SuitSwap.Orbit(runout.Group, rest & (~rest + 1));
            cardMarks[BitOperations.TrailingZeroCount(rest)] = new Mark((ushort)CardSet.Count(dealing.Deck & (least - 1)), (ushort)(Mark.Unit / alike));
        }
        LineUp(0, runout);
        LineUp(1, runout);
        var board = new Board
        {
            Stage = runout.Stage,
            Odds = before is null ? 1 : 1f / CardSet.Choose(CardSet.Count(dealing.Deck & ~before.Cards) - (2 * dealing.HoleCards), CardSet.Count(runout.Dealt[^1])),
            Sides = [Describe(0, runout, before ?? runout), Describe(1, runout, before ?? runout)],
            Locks = game.Locks.Count > 0 ? Locks(runout) : null,
        };
        if (!runout.IsFull) board.Children = Array.ConvertAll(Deals[board] = runout.Deals(), cards => Build(runout.After(cards), runout));
        return board;
    }

    [MethodImpl(Jit.Hot)]
    private Side Describe(int player, Runout runout, Runout before)
    {
        HandClasses own = classes[runout.Stage][player], parent = classes[before.Stage][player];
        var side = new Side(own.Count, new SweepPlan(lineups[player], lineups[1 - player], Slots));
        for (int lane = 0; lane < own.Count; lane++)
        {
            int hand = own.HandOf(lane), alike = own.Alike[hand];
            (side.Parents[lane], side.Hands[lane]) = ((ushort)parent.LaneOf[hand], (byte)alike);
            side.Shares[lane] = (byte)(before.Group.Length * alike / (runout.Group.Length * parent.Alike[hand]));
        }
        return side;
    }

    [MethodImpl(Jit.Hot)]
    private void LineUp(int player, Runout runout)
    {
        (HandClasses own, HandClasses other, Lineup lineup) = (classes[runout.Stage][player], classes[runout.Stage][1 - player], lineups[player]);
        lineup.Count = own.Count;
        for (int lane = 0, marks = 0; lane < own.Count; lane++)
        {
            int hand = own.HandOf(lane), alike = own.Alike[hand], twin = twins[player][hand];
            (lineup.Strengths[lane], lineup.Twins[lane]) = (own.StrengthOf(lane), twin >= 0 ? other.LaneOf[twin] : other.Count);
            ulong cards = dealing.Ranges[player].Hands[hand];
            for (ulong rest = cards; rest != 0; rest &= rest - 1)
            {
                Mark card = cardMarks[BitOperations.TrailingZeroCount(rest)];
                lineup.Marks[marks++] = card with { Weight = (ushort)(card.Weight * alike) };
            }
            for (ulong rest = CardSet.Count(cards) == 3 ? cards : 0; rest != 0; rest &= rest - 1)
            {
                (ulong least, int pairs) = SuitSwap.Orbit(runout.Group, cards ^ (rest & (~rest + 1)));
                lineup.Marks[marks++] = new Mark((ushort)(CardSet.Count(dealing.Deck) + CardSet.RankOf(least, dealing.Deck)), (ushort)(Mark.Unit / pairs * alike));
            }
        }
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
