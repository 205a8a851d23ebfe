using System.Runtime.InteropServices;
using Cfr.Engine;
using Cfr.Engine.Trees;
using Cfr.Games.Text;

namespace Cfr.Games.Gambit;

/// <summary>Parses a Gambit game tree. It counts open branches and never recurses, so a tree may have any depth.</summary>
internal sealed class EfgParser
{
    private const double SilentRounding = 1e-5, LargestRounding = 2e-3;

    private readonly SourceText source;
    private readonly GambitLexer lexer;
    private readonly string title;
    private readonly List<string> players;
    private readonly EfgTree tree;
    private readonly List<int> nodeOffsets = [];
    private readonly List<(int Offset, int Length)> outcomeNames = [];
    private readonly Dictionary<long, int> outcomes = [];
    private readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> knownLabels = new Dictionary<string, string>().GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly List<string> labels = [];
    private readonly List<double> odds = [];
    private readonly double[] payoffs;

    private EfgParser(SourceText source)
    {
        (this.source, lexer) = (source, new GambitLexer(source));
        (title, players) = lexer.Header("EFG", "2");
        lexer.Take(Token.Text);
        (tree, payoffs) = (new EfgTree(players.Count), new double[players.Count]);
    }

    public static Game Parse(SourceText source) => new EfgParser(source).Parse();

    private EfgGame Parse()
    {
        for (long open = 1; open > 0; open--) open += ReadNode();
        if (lexer.Next != Token.End)
            throw source.Refuse(lexer.Offset, "the tree is complete, but the file goes on", "Remove the rest, or add the action that should lead to it");
        var game = new EfgGame(source, title, players, tree, Forgets);
        return double.IsFinite(game.Facts.PayoffRange * players.Count) ? game : throw source.Refuse(0, "the payoffs along a path add up to too much", "Scale them down");
    }

    private InputException Forgets(Forgetting lapse)
    {
        EfgTree.Set set = tree.Sets[lapse.Player][(int)lapse.Index];
        int first = nodeOffsets[(int)lapse.FirstNode], second = nodeOffsets[(int)lapse.SecondNode];
        return source.Refuse(second,
            $"this game lacks perfect recall: player {lapse.Player + 1} reaches information set {set.Number} on line {source.LineOf(first)} and on line {source.LineOf(second)} after different actions of its own",
            "Split the set, so that the player remembers what it knew and did");
    }

    /// <summary>Reads one node, and gives the number of its branches.</summary>
    private int ReadNode()
    {
        int start = lexer.Offset;
        char kind = lexer.TakeLetter("cpt");
        if (kind == '\0') throw lexer.Unexpected("a node", "Start each node with c, p or t");
        lexer.Take(Token.Text);
        int mover = kind == 't' ? EfgTree.Nobody : kind == 'c' ? players.Count : ReadPlayer();
        int set = kind == 't' ? 0 : ReadSet(mover);
        tree.Nodes.Add(new EfgTree.Node(mover, set, ReadOutcome()));
        nodeOffsets.Add(start);
        return kind == 't' ? 0 : tree.Sets[mover][set].Actions.Length;
    }

    private int ReadPlayer()
    {
        int start = lexer.Offset;
        long player = lexer.Whole("a player's number");
        return player >= 1 && player <= players.Count
            ? (int)player - 1
            : throw source.Refuse(start, $"there is no player {player}", $"Use a number from 1 to {players.Count}, or name more players in the header");
    }

    private int ReadSet(int mover)
    {
        int start = lexer.Offset;
        long number = lexer.Whole("an information set's number");
        bool named = lexer.Next == Token.Text, chance = mover == players.Count;
        ReadOnlySpan<char> name = lexer.OptionalLabel();
        bool described = lexer.Take(Token.Open);
        if (described) ReadActions(chance, start);
        string What() => chance ? $"chance's set {number}" : $"information set {number} of player {mover + 1}";

        if (!tree.Indices[mover].TryGetValue(number, out int index))
        {
            if (!described) throw source.Refuse(start, $"{What()} is used before its actions are given", "List them in braces where the set first appears");
            tree.Indices[mover][number] = index = tree.Sets[mover].Count;
            tree.Sets[mover].Add(new EfgTree.Set(number, GambitLexer.Unescape(name), [.. labels], chance ? [.. odds] : [], start));
            return index;
        }
        EfgTree.Set first = tree.Sets[mover][index];
        bool agrees = (!named || name.SequenceEqual(first.Name) || GambitLexer.Unescape(name) == first.Name)
            && (!described || (CollectionsMarshal.AsSpan(labels).SequenceEqual(first.Actions) && CollectionsMarshal.AsSpan(odds).SequenceEqual(first.Odds)));
        return agrees ? index : throw Disagrees(start, What(), first.Offset);
    }

    private void ReadActions(bool chance, int start)
    {
        labels.Clear();
        odds.Clear();
        while (!lexer.Take(Token.Close))
        {
            ReadOnlySpan<char> raw = lexer.Label("an action's name");
            if (!knownLabels.TryGetValue(raw, out string? label)) knownLabels[raw] = label = GambitLexer.Unescape(raw);
            labels.Add(label);
            if (!chance) continue;
            int at = lexer.Offset;
            odds.Add(lexer.Number("a probability", isProbability: true));
            if (odds[^1] < 0) throw source.Refuse(at, "this probability is negative", "Give a number from 0 to 1");
        }
        if (labels.Count == 0) throw source.Refuse(start, "this set has no actions", "List at least one, or make the node terminal");
        if (chance) Rescale(start);
    }

    private void Rescale(int start)
    {
        double sum = odds.Sum(), error = Math.Abs(sum - 1);
        if (error > LargestRounding)
            throw source.Refuse(start, FormattableString.Invariant($"chance probabilities sum to {sum:G6}"), "Make them sum to 1; fractions such as 1/3 avoid rounding");
        if (error > SilentRounding) source.Warn(start, FormattableString.Invariant($"chance probabilities sum to {sum:G6}, and are rescaled to 1"));
        // Exact fractions miss 1 by the rounding of their sum alone, and are best left as they are.
        if (error <= odds.Count * 2e-16) return;
        foreach (ref double probability in CollectionsMarshal.AsSpan(odds)) probability /= sum;
    }

    private int ReadOutcome()
    {
        int start = lexer.Offset;
        long number = lexer.Whole("an outcome's number");
        (bool named, int nameOffset) = (lexer.Next == Token.Text, lexer.Offset + 1);
        ReadOnlySpan<char> name = lexer.OptionalLabel();
        bool described = lexer.Take(Token.Open);
        if (described) lexer.Payoffs(payoffs, start);
        if (number == 0) return described ? throw source.Refuse(start, "outcome 0 means no payoff, yet it has some", "Give this outcome another number") : EfgTree.Nothing;

        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(outcomes, number, out bool known);
        if (!known)
        {
            if (!described) throw source.Refuse(start, $"outcome {number} is used before its payoffs are given", "List them in braces where the outcome first appears");
            outcomeNames.Add((nameOffset, name.Length));
            tree.Payoffs.AddRange(payoffs);
            return index = outcomeNames.Count - 1;
        }
        (int offset, int length) = outcomeNames[index];
        bool agrees = (!named || name.SequenceEqual(source.Text.AsSpan(offset, length))) && (!described || tree.Outcome(index).SequenceEqual(payoffs));
        return agrees ? index : throw Disagrees(start, $"outcome {number}", offset);
    }

    private InputException Disagrees(int start, string what, int first) =>
        source.Refuse(start, $"{what} differs from its description on line {source.LineOf(first)}", "Make the two agree, or give this one a new number");
}
