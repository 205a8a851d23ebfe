using Cfr.Engine.PublicTree.Model;

namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>A decision, as the rows of a walker that it reads and writes.</summary>
/// <param name="Id">The node's.</param>
/// <param name="Player">Who chooses.</param>
/// <param name="Actions">Among how many.</param>
/// <param name="Rank">Its place among the player's choices of the stage.</param>
/// <param name="FirstEdge">The actions of those before it.</param>
/// <param name="At">Its own rows.</param>
/// <param name="FirstReach">The row of the player's strategy and reach for its first action.</param>
/// <param name="FirstValue">The row of values after its first action.</param>
/// <param name="Concedes">Whether its first action is a <see cref="PairedFold"/> beside its second.</param>
internal readonly record struct Choice(int Id, int Player, int Actions, int Rank, int FirstEdge, Place At, int FirstReach, int FirstValue, bool Concedes = false);

/// <summary>The rows that hold each player's reach at a node, and the row of its values.</summary>
internal readonly record struct Place(int FirstReach, int SecondReach, int Value)
{
    public int Reach(int player) => player == 0 ? FirstReach : SecondReach;
}

/// <summary>Subtrees that are walked together: enough to fill the lanes of a sweep, and few enough to stay in the cache.</summary>
/// <param name="Choices">Parents first.</param>
/// <param name="Sweeps">For each player.</param>
/// <param name="FirstRanks">For each player, the choices in the groves before.</param>
internal sealed record SubtreeBatch(Choice[] Choices, TerminalBatch[][] Sweeps, int[] FirstRanks);

/// <summary>
/// The play of one stage, which is the same on each of its boards: a subtree for each way into the stage. Those entries
/// take the first rows, and every grove uses the rows after them afresh.
/// </summary>
internal sealed class StreetSchedule
{
    private const int MostPassedOver = 200;

    private readonly int width;
    private readonly List<PublicNode> next = [];
    private readonly Dictionary<int, (int SubtreeBatch, Choice At, int Next)> forced = [];
    private readonly int[] reachRows = new int[2];
    private int valueRows;

    private StreetSchedule(List<PublicNode> entries, int width)
    {
        (Entries, this.width) = (entries.Count, width);
        Load[] loads = [.. entries.Select(LoadOf)];
        // The next stage needs all of its entries at once.
        if (loads.Any(load => load.Deals > 0)) Array.Clear(loads);
        List<int> waiting = [.. Enumerable.Range(0, Entries).OrderBy(entry => loads[entry].Lanes)];
        while (waiting.Count > 0) Groves.Add(Plant(entries, TakeGrove(waiting, loads)));
    }

    public int Entries { get; }

    public List<SubtreeBatch> Groves { get; } = [];

    /// <summary>The deals, which are the next stage's entries.</summary>
    public List<Place> Exits { get; } = [];

    /// <summary>Each player's choices, in the order of their tables.</summary>
    public List<Choice>[] Choices { get; } = [[], []];

    public int[] Edges { get; } = new int[2];

    public int[] ReachRows { get; } = new int[2];

    public int ValueRows { get; private set; }

    /// <summary>The stages of a tree, in order, for batches of this width.</summary>
    public static StreetSchedule[] Of(PublicNode root, int width)
    {
        List<StreetSchedule> stages = [new([root], width)];
        while (stages[^1].next.Count > 0) stages.Add(new StreetSchedule(stages[^1].next, width));
        return [.. stages];
    }

    /// <summary>A decision's grove and rows, and the first of the grove's choices that is not before it.</summary>
    public (SubtreeBatch SubtreeBatch, Choice At, int Next) Find(int node) => forced.TryGetValue(node, out (int SubtreeBatch, Choice At, int Next) move)
        ? (Groves[move.SubtreeBatch], move.At, move.Next)
        : Groves.SelectMany(grove => grove.Choices.Select((choice, i) => (grove, choice, i))).First(found => found.choice.Id == node);

    /// <summary>A loss must cost something, since a sweep scales the concession by it.</summary>
    private static bool Concedes(PublicNode.Decision decision) =>
        decision.Children is [PublicNode.End { First.Swing: 0 }, PublicNode.End { First.Swing: not 0 } called, ..]
        && called.First.Level != called.First.Swing && called.Second.Level != called.Second.Swing;

    private static Load LoadOf(PublicNode node) => node switch
    {
        PublicNode.Decision decision => decision.Children.Select(LoadOf)
            .Aggregate(Concedes(decision) ? new Load(-1, 1 - decision.Player, decision.Player, 0) : default, (sum, load) => sum + load),
        PublicNode.Deal => new Load(0, 0, 0, 1),
        _ => new Load(1, 0, 0, 0),
    };

    /// <summary>Takes the largest entry left, and then others for as long as they fit in the batches that it needs, or in two.</summary>
    private List<int> TakeGrove(List<int> waiting, Load[] loads)
    {
        int Batches(int lanes) => (lanes + width - 1) / width;
        int Needed(Load load) => Math.Max(Batches(load.Lanes), Batches(load.FirstConcedes) + Batches(load.SecondConcedes));
        (int room, Load sum, List<int> taken) = (Math.Max(2, Needed(loads[waiting[^1]])), default, []);
        for (int i = waiting.Count - 1, passed = 0; i >= 0 && passed < MostPassedOver; i--)
        {
            if (Needed(sum + loads[waiting[i]]) > room)
            {
                passed++;
                continue;
            }
            sum += loads[waiting[i]];
            taken.Add(waiting[i]);
            waiting.RemoveAt(i);
        }
        taken.Reverse();
        return taken;
    }

    private SubtreeBatch Plant(List<PublicNode> entries, List<int> taken)
    {
        List<Choice> choices = [];
        int[] firstRanks = [Choices[0].Count, Choices[1].Count];
        List<Ending> ends = [];
        reachRows[0] = reachRows[1] = valueRows = Entries;
        void Add(PublicNode node, Place at)
        {
            if (node is PublicNode.End end) ends.Add(new Ending(at, end));
            if (node is PublicNode.Deal deal)
            {
                Exits.Add(at);
                next.Add(deal.Next);
            }
            if (node is not PublicNode.Decision(int id, int player, PublicNode[] children) decision) return;
            if (children.Length == 1)
            {
                // A forced move needs no table and no row of its own.
                forced[id] = (Groves.Count, new Choice(id, player, 1, 0, 0, at, 0, at.Value), choices.Count);
                Add(children[0], at);
                return;
            }
            var choice = new Choice(id, player, children.Length, Choices[player].Count, Edges[player], at, reachRows[player], valueRows, Concedes(decision));
            choices.Add(choice);
            Choices[player].Add(choice);
            (Edges[player], reachRows[player], valueRows) = (Edges[player] + children.Length, reachRows[player] + children.Length, valueRows + children.Length);
            Place After(int action) =>
                new(player == 0 ? choice.FirstReach + action : at.FirstReach, player == 1 ? choice.FirstReach + action : at.SecondReach, choice.FirstValue + action);
            if (choice.Concedes)
            {
                var concession = new PairedFold(player, After(0), (PublicNode.End)children[0], children.Length == 2 ? at.Value : After(1).Value);
                ends.Add(new Ending(After(1), (PublicNode.End)children[1]) { Beside = concession });
            }
            for (int action = choice.Concedes ? 2 : 0; action < children.Length; action++) Add(children[action], After(action));
        }
        foreach (int entry in taken) Add(entries[entry], new Place(entry, entry, entry));
        (ReachRows[0], ReachRows[1], ValueRows) = (Math.Max(ReachRows[0], reachRows[0]), Math.Max(ReachRows[1], reachRows[1]), Math.Max(ValueRows, valueRows));
        return new SubtreeBatch([.. choices], TerminalBatch.Of(ends, width), firstRanks);
    }

    /// <summary>What a subtree asks of a grove: lanes in its sweeps, of which so many hold a concession of each player.</summary>
    private readonly record struct Load(int Lanes, int FirstConcedes, int SecondConcedes, int Deals)
    {
        public static Load operator +(Load left, Load right) =>
            new(left.Lanes + right.Lanes, left.FirstConcedes + right.FirstConcedes, left.SecondConcedes + right.SecondConcedes, left.Deals + right.Deals);
    }
}
