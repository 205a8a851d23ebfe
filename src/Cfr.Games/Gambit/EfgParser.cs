using System.Runtime.InteropServices;
using Cfr.Engine;
using Cfr.Engine.Trees;
using Cfr.Games.Text;

namespace Cfr.Games.Gambit;

/// <summary>
/// Parses a Gambit game tree, which lists its nodes depth first:
/// <code>
/// c "node"        SET "name" { "action" PROBABILITY … } OUTCOME "name" { PAYOFF … }
/// p "node" PLAYER SET "name" { "action" … }             OUTCOME "name" { PAYOFF … }
/// t "node"                                              OUTCOME "name" { PAYOFF … }
/// </code>
/// A set or an outcome that has been described once may be given by its number alone. The parser counts open branches
/// and never recurses, so a tree may have any depth.
/// </summary>
internal sealed class EfgParser
{
    // How far the probabilities of a chance node may miss a sum of 1.
    private const double LargestErrorWithoutWarning = 1e-5;
    private const double LargestError = 2e-3;
    private const double RoundingErrorPerTerm = 2e-16;

    private readonly SourceText source;
    private readonly GambitLexer lexer;
    private readonly GambitHeader header;
    private readonly EfgTree tree;
    private readonly List<int> nodeOffsets = [];
    private readonly Dictionary<long, int> outcomeIndexByNumber = [];

    // Where each outcome's name stands in the text. Large trees have millions, so they are not copied into strings.
    private readonly List<(int Offset, int Length)> outcomeNames = [];

    // From an action's escaped name to its unescaped one, so that a name is allocated once however often it occurs.
    private readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> actionNames =
        new Dictionary<string, string>().GetAlternateLookup<ReadOnlySpan<char>>();

    // Buffers for the node that is being read.
    private readonly List<string> actions = [];
    private readonly List<double> probabilities = [];
    private readonly double[] payoffs;

    private EfgParser(SourceText source)
    {
        this.source = source;
        lexer = new GambitLexer(source);
        header = GambitHeader.Read(source, lexer, kind: "EFG", version: "2");
        tree = new EfgTree(PlayerCount);
        payoffs = new double[PlayerCount];
    }

    private int PlayerCount => header.Players.Count;

    public static Game Parse(SourceText source) => new EfgParser(source).ReadGame();

    private EfgGame ReadGame()
    {
        // A comment may follow the header.
        lexer.Take(Token.Label);

        long openBranches = 1;
        while (openBranches > 0)
        {
            int children = ReadNode();
            openBranches += children - 1;
        }
        if (lexer.Next != Token.End)
        {
            throw source.Refuse(
                lexer.Offset,
                "the tree is complete, but the file goes on",
                "Remove the rest, or add the action that should lead to it");
        }

        var game = new EfgGame(source, header, tree, ImperfectRecall);
        if (!double.IsFinite(game.Facts.PayoffRange * PlayerCount))
            throw source.Refuse(0, "the payoffs along a path add up to too much", "Scale them down");
        return game;
    }

    /// <summary>Reads one node, and returns the number of its children.</summary>
    private int ReadNode()
    {
        nodeOffsets.Add(lexer.Offset);
        char kind = lexer.TakeLetter("cpt");
        if (kind == GambitLexer.NoLetter) throw lexer.Unexpected("a node", "Start each node with c, p or t");

        // The node's name is not kept.
        lexer.Take(Token.Label);
        if (kind == 't')
        {
            tree.Nodes.Add(new EfgTree.Node(EfgTree.NoMover, Set: 0, ReadOutcome()));
            return 0;
        }

        int mover = kind == 'c' ? tree.ChanceMover : ReadPlayer();
        int set = ReadSet(mover);
        int outcome = ReadOutcome();
        tree.Nodes.Add(new EfgTree.Node(mover, set, outcome));
        return tree.Sets[mover][set].Actions.Length;
    }

    /// <summary>Returns the player, counted from 0.</summary>
    private int ReadPlayer()
    {
        int start = lexer.Offset;
        long number = lexer.ReadWhole("a player's number");
        if (number < 1 || number > PlayerCount)
        {
            throw source.Refuse(
                start,
                $"there is no player {number}",
                $"Use a number from 1 to {PlayerCount}, or name more players in the header");
        }
        return (int)number - 1;
    }

    /// <summary>Returns the set's index among those of its mover.</summary>
    private int ReadSet(int mover)
    {
        int start = lexer.Offset;
        long number = lexer.ReadWhole("an information set's number");
        bool hasName = lexer.Next == Token.Label;
        ReadOnlySpan<char> name = lexer.ReadOptionalLabel();
        bool hasActions = lexer.Take(Token.OpenBrace);
        if (hasActions)
            ReadActions(isChance: mover == tree.ChanceMover, start);

        if (tree.SetIndexByNumber[mover].TryGetValue(number, out int index))
        {
            EfgTree.Set known = tree.Sets[mover][index];
            bool nameDiffers = hasName && !HasName(known, name);
            bool actionsDiffer = hasActions && !HasActionsJustRead(known);
            if (nameDiffers || actionsDiffer) throw Inconsistent(start, DescribeSet(mover, number), known.Offset);
            return index;
        }

        if (!hasActions)
        {
            throw source.Refuse(
                start,
                $"{DescribeSet(mover, number)} is used before its actions are given",
                "List them in braces where the set first appears");
        }
        var set = new EfgTree.Set(number, GambitLexer.Unescape(name), [.. actions], [.. probabilities], start);
        return tree.AddSet(mover, set);
    }

    /// <summary>Most names have no escapes, and the first comparison then spares a string.</summary>
    private static bool HasName(in EfgTree.Set set, ReadOnlySpan<char> escapedName) =>
        escapedName.SequenceEqual(set.Name) || GambitLexer.Unescape(escapedName) == set.Name;

    private bool HasActionsJustRead(in EfgTree.Set set) =>
        CollectionsMarshal.AsSpan(actions).SequenceEqual(set.Actions)
        && CollectionsMarshal.AsSpan(probabilities).SequenceEqual(set.Probabilities);

    /// <summary>Fills <see cref="actions"/> and, for chance, <see cref="probabilities"/>.</summary>
    private void ReadActions(bool isChance, int setOffset)
    {
        actions.Clear();
        probabilities.Clear();
        while (!lexer.Take(Token.CloseBrace))
        {
            actions.Add(ReadActionName());
            if (isChance)
                probabilities.Add(ReadProbability());
        }

        if (actions.Count == 0)
            throw source.Refuse(setOffset, "this set has no actions", "List at least one, or make the node terminal");
        if (isChance)
            NormalizeProbabilities(setOffset);
    }

    private string ReadActionName()
    {
        ReadOnlySpan<char> escaped = lexer.ReadLabel("an action's name");
        if (actionNames.TryGetValue(escaped, out string? known)) return known;
        string name = GambitLexer.Unescape(escaped);
        actionNames[escaped] = name;
        return name;
    }

    private double ReadProbability()
    {
        int start = lexer.Offset;
        double probability = lexer.ReadNumber("a probability", allowPercent: true);
        if (probability < 0) throw source.Refuse(start, "this probability is negative", "Give a number from 0 to 1");
        return probability;
    }

    private void NormalizeProbabilities(int setOffset)
    {
        double sum = probabilities.Sum();
        double error = Math.Abs(sum - 1);
        if (error > LargestErrorWithoutWarning)
        {
            string problem = FormattableString.Invariant($"chance probabilities sum to {sum:G6}");
            if (error > LargestError)
                throw source.Refuse(setOffset, problem, "Make them sum to 1; fractions such as 1/3 avoid rounding");
            source.Warn(setOffset, $"{problem}, and are rescaled to 1");
        }

        // Exact fractions miss 1 by the rounding of their sum alone, and are best left as they are.
        if (error <= probabilities.Count * RoundingErrorPerTerm) return;
        foreach (ref double probability in CollectionsMarshal.AsSpan(probabilities))
            probability /= sum;
    }

    /// <summary>Returns the outcome's index, or <see cref="EfgTree.NoOutcome"/>.</summary>
    private int ReadOutcome()
    {
        int start = lexer.Offset;
        long number = lexer.ReadWhole("an outcome's number");
        bool hasName = lexer.Next == Token.Label;
        int nameOffset = lexer.Offset + 1;
        ReadOnlySpan<char> name = lexer.ReadOptionalLabel();
        bool hasPayoffs = lexer.Take(Token.OpenBrace);
        if (hasPayoffs)
            lexer.ReadPayoffs(payoffs, start);

        if (number == 0)
        {
            if (!hasPayoffs) return EfgTree.NoOutcome;
            throw source.Refuse(
                start, "outcome 0 means no payoff, yet it has some", "Give this outcome another number");
        }

        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(outcomeIndexByNumber, number, out bool isKnown);
        if (isKnown)
        {
            (int knownOffset, int knownLength) = outcomeNames[index];
            bool nameDiffers = hasName && !name.SequenceEqual(source.Text.AsSpan(knownOffset, knownLength));
            bool payoffsDiffer = hasPayoffs && !tree.PayoffsOf(index).SequenceEqual(payoffs);
            if (nameDiffers || payoffsDiffer) throw Inconsistent(start, $"outcome {number}", knownOffset);
            return index;
        }

        if (!hasPayoffs)
        {
            throw source.Refuse(
                start,
                $"outcome {number} is used before its payoffs are given",
                "List them in braces where the outcome first appears");
        }
        index = outcomeNames.Count;
        outcomeNames.Add((nameOffset, name.Length));
        tree.AddOutcome(payoffs);
        return index;
    }

    private string DescribeSet(int mover, long number) =>
        mover == tree.ChanceMover ? $"chance's set {number}" : $"information set {number} of player {mover + 1}";

    private InputException Inconsistent(int offset, string subject, int firstOffset) => source.Refuse(
        offset,
        $"{subject} differs from its description on line {source.LineOf(firstOffset)}",
        "Make the two agree, or give this one a new number");

    private InputException ImperfectRecall(RecallViolation violation)
    {
        EfgTree.Set set = tree.Sets[violation.Player][(int)violation.Index];
        int firstOffset = nodeOffsets[(int)violation.FirstNode];
        int secondOffset = nodeOffsets[(int)violation.SecondNode];
        return source.Refuse(
            secondOffset,
            $"this game lacks perfect recall: player {violation.Player + 1} reaches information set {set.Number} "
                + $"on line {source.LineOf(firstOffset)} and on line {source.LineOf(secondOffset)} "
                + "after different actions of its own",
            "Split the set, so that the player remembers what it knew and did");
    }
}
