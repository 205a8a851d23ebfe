namespace Cfr.Engine.PublicTrees;

/// <summary>A decision, as the rows of a walker that it reads and writes.</summary>
/// <param name="Id">The node's.</param>
/// <param name="Player">Who chooses.</param>
/// <param name="Actions">Among how many.</param>
/// <param name="Rank">Its place among the player's choices of the stage.</param>
/// <param name="FirstEdge">The actions of those before it.</param>
/// <param name="At">Its own rows.</param>
/// <param name="FirstReach">The row of the player's strategy and reach for its first action.</param>
/// <param name="FirstValue">The row of values after its first action.</param>
internal readonly record struct Choice(int Id, int Player, int Actions, int Rank, int FirstEdge, Place At, int FirstReach, int FirstValue);

/// <summary>The rows that hold each player's reach at a node, and the row of its values.</summary>
internal readonly record struct Place(int FirstReach, int SecondReach, int Value)
{
    public int Reach(int player) => player == 0 ? FirstReach : SecondReach;
}

/// <summary>Subtrees that are walked together: enough to fill the lanes of a sweep, and few enough to stay in the cache.</summary>
/// <param name="Choices">Parents first.</param>
/// <param name="Ends">Those with a swing first.</param>
/// <param name="Stakes">One for each end.</param>
internal sealed record Grove(Choice[] Choices, Place[] Ends, PublicNode.End[] Stakes);

/// <summary>
/// The play of one stage, which is the same on each of its boards: a subtree for each way into the stage. Those entries
/// take the first rows, and every grove uses the rows after them afresh.
/// </summary>
internal sealed class Forest
{
    // A multiple of every sweep's width.
    private const int Batch = 16, GroveEnds = 48;

    private readonly List<PublicNode> next = [];
    private readonly Dictionary<int, (int Grove, Choice At, int Next)> forced = [];
    private readonly int[] reachRows = new int[2];
    private int valueRows;

    private Forest(List<PublicNode> entries)
    {
        Entries = entries.Count;
        (int Ends, int Deals)[] sizes = [.. entries.Select(Size)];
        // The next stage needs all of its entries at once.
        bool isLast = sizes.All(size => size.Deals == 0);
        List<int> waiting = [.. Enumerable.Range(0, Entries)];
        while (waiting.Count > 0) Groves.Add(Plant(entries, TakeGrove(waiting, entry => isLast ? sizes[entry].Ends : 0)));
    }

    public int Entries { get; }

    public List<Grove> Groves { get; } = [];

    /// <summary>The deals, which are the next stage's entries.</summary>
    public List<Place> Exits { get; } = [];

    /// <summary>Each player's choices, in the order of their tables.</summary>
    public List<Choice>[] Choices { get; } = [[], []];

    public int[] Edges { get; } = new int[2];

    public int[] ReachRows { get; } = new int[2];

    public int ValueRows { get; private set; }

    /// <summary>The stages of a tree, in order.</summary>
    public static Forest[] Of(PublicNode root)
    {
        List<Forest> stages = [new([root])];
        while (stages[^1].next.Count > 0) stages.Add(new Forest(stages[^1].next));
        return [.. stages];
    }

    /// <summary>A decision's grove and rows, and the first of the grove's choices that is not before it.</summary>
    public (Grove Grove, Choice At, int Next) Find(int node) => forced.TryGetValue(node, out (int Grove, Choice At, int Next) move)
        ? (Groves[move.Grove], move.At, move.Next)
        : Groves.SelectMany(grove => grove.Choices.Select((choice, i) => (grove, choice, i))).First(found => found.choice.Id == node);

    private static (int Ends, int Deals) Size(PublicNode node) => node switch
    {
        PublicNode.Decision decision => decision.Children.Select(Size).Aggregate((left, right) => (left.Ends + right.Ends, left.Deals + right.Deals)),
        PublicNode.Deal => (0, 1),
        _ => (1, 0),
    };

    /// <summary>Takes the next entry, and others from close behind it for as long as they fit in whole batches.</summary>
    private static List<int> TakeGrove(List<int> waiting, Func<int, int> ends)
    {
        int room = Math.Max(GroveEnds, (ends(waiting[^1]) + Batch - 1) / Batch * Batch);
        List<int> taken = [];
        for (int i = waiting.Count - 1, passed = 0; i >= 0 && passed < 64; i--)
        {
            if (ends(waiting[i]) > room)
            {
                passed++;
                continue;
            }
            room -= ends(waiting[i]);
            taken.Add(waiting[i]);
            waiting.RemoveAt(i);
        }
        taken.Reverse();
        return taken;
    }

    private Grove Plant(List<PublicNode> entries, List<int> taken)
    {
        List<Choice> choices = [];
        List<(Place At, PublicNode.End Stakes)> ends = [];
        reachRows[0] = reachRows[1] = valueRows = Entries;
        void Add(PublicNode node, Place at)
        {
            if (node is PublicNode.End end) ends.Add((at, end));
            if (node is PublicNode.Deal deal)
            {
                Exits.Add(at);
                next.Add(deal.Next);
            }
            if (node is not PublicNode.Decision(int id, int player, PublicNode[] children)) return;
            if (children.Length == 1)
            {
                // A forced move needs no table and no row of its own.
                forced[id] = (Groves.Count, new Choice(id, player, 1, 0, 0, at, 0, at.Value), choices.Count);
                Add(children[0], at);
                return;
            }
            var choice = new Choice(id, player, children.Length, Choices[player].Count, Edges[player], at, reachRows[player], valueRows);
            choices.Add(choice);
            Choices[player].Add(choice);
            (Edges[player], reachRows[player], valueRows) = (Edges[player] + children.Length, reachRows[player] + children.Length, valueRows + children.Length);
            for (int action = 0; action < children.Length; action++)
            {
                int reach = choice.FirstReach + action;
                Add(children[action], new Place(player == 0 ? reach : at.FirstReach, player == 1 ? reach : at.SecondReach, choice.FirstValue + action));
            }
        }
        foreach (int entry in taken) Add(entries[entry], new Place(entry, entry, entry));
        (ReachRows[0], ReachRows[1], ValueRows) = (Math.Max(ReachRows[0], reachRows[0]), Math.Max(ReachRows[1], reachRows[1]), Math.Max(ValueRows, valueRows));
        ends = [.. ends.OrderBy(end => end.Stakes.First.Swing == 0)];
        return new Grove([.. choices], [.. ends.Select(end => end.At)], [.. ends.Select(end => end.Stakes)]);
    }
}
