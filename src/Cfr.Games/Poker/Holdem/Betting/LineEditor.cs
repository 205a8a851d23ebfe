using Cfr.Common;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Edits a spot's tree: first by <c>add_lines</c>, and then by <c>remove_lines</c>.</summary>
internal sealed class LineEditor
{
    private readonly SpotBetting betting;
    private readonly Dealing dealing;

    private LineEditor(SpotBetting betting, Dealing dealing)
    {
        this.betting = betting;
        this.dealing = dealing;
    }

    // A tree that is past a limit lacks some of its lines, and the game is refused before any edit could matter.
    private bool IsWhole => betting.Tree.ExceededLimit is null;

    public static (BettingTree Tree, LineEdits Edits) Apply(ISpotInput input, SpotBetting betting, Dealing dealing)
    {
        var editor = new LineEditor(betting, dealing);
        string[] added = editor.Add(input.AddLines);
        string[] removed = editor.IsWhole ? editor.Remove(input.RemoveLines) : [];
        bool needsNumbering = editor.IsWhole && added.Length + removed.Length > 0;
        BettingTree tree = needsNumbering ? BettingTree.Below(betting.Tree.Root) : betting.Tree;
        return (tree, new LineEdits(added, removed));
    }

    /// <summary>Adds in the order given, so that a line may go on from an earlier one.</summary>
    private string[] Add(IEnumerable<SpotValue> lines)
    {
        List<string> added = [];
        foreach (SpotValue line in lines)
        {
            if (!IsWhole) break;
            (BetNode decision, string action, int offset) = FollowToLastAction(line);

            // Here a share of the pot means that very size, and not the nearest that the tree has.
            bool existsByName = PotShare.Parse(action) is null && decision.Child(action) is not null;
            if (existsByName) continue;

            var parser = new AddedBetParser(line, action, offset, betting.SituationAt(decision));
            BetNode end = betting.AddBet(decision, parser.ReadTotal());
            added.Add(end.BettingLine());
        }
        return [.. added];
    }

    /// <summary>Finds all the lines before it removes any, so that their order does not matter.</summary>
    private string[] Remove(IEnumerable<SpotValue> lines)
    {
        (SpotValue Line, BetNode End, int Offset)[] removals = [.. lines.Select(FindRemoval)];
        HashSet<BetNode> removed = [.. removals.Select(removal => removal.End)];
        foreach ((SpotValue line, BetNode end, int offset) in removals)
        {
            BetNode decision = end.Parent!;
            end.RemoveFromParent();
            bool isRemovedItself = decision.Path().Exists(removed.Contains);
            if (decision.Children.Length > 0 || isRemovedItself) continue;

            string problem = $"without {Printable.Quote(end.Move)}, no action is left there";
            string orEarlier = decision.Parent is null ? "" : ", or remove the action that leads there";
            throw line.Refuse(offset, problem, $"Keep one{orEarlier}");
        }
        return [.. removals.Select(removal => removal.End.BettingLine())];
    }

    private (SpotValue Line, BetNode End, int Offset) FindRemoval(SpotValue line)
    {
        (BetNode decision, string action, int offset) = FollowToLastAction(line);
        BetNode end = decision.Child(action)
            ?? throw line.Refuse(offset, $"{Printable.Quote(action)} is not an action there", decision.Suggest(action));
        if (PotShare.WarningIfFar(decision, action) is { } warning) line.Warn(offset, warning);
        return (line, end, offset);
    }

    private (BetNode Decision, string Action, int Offset) FollowToLastAction(SpotValue line)
    {
        string text = line.AsText("x b150");
        var parser = new LineParser(dealing, text) { AllowsAnyCard = true, Refuse = line.Refuse, Warn = line.Warn };
        (LineEnd before, string action, int offset) = parser.FollowToLastAction(LineEnd.Start(betting.Tree));
        if (before.DealtCards != 0)
        {
            string problem = $"this line names {CardSet.Name(before.DealtCards)}, but the tree is one for all cards";
            throw line.Refuse(problem, "Write | for each deal");
        }
        return (before.Node, action, offset);
    }
}
