using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;

namespace Cfr.Host.Upi;

/// <summary>The commands that make, store, describe and free the whole tree.</summary>
internal sealed class TreeCommands(TreeSlot slot, SetupCommands setup, SolveCommands solve)
{
    // The header that PioViewer sends, as lines of the form #Key#Value.
    private List<string> info = [];

    public Verb[] Verbs =>
    [
        Verb.Ok("build_tree", Build),
        Verb.Ok("free_tree", _ => Replace(null)),
        Verb.Ok("load_tree PATH [auto|fast|full]", Load),
        Verb.Ok("dump_tree PATH [full|no_rivers|no_turns]", Dump),
        Verb.Ok("load_all_nodes", request => slot.Require(request).Solution.Verify()),

        // What a file has cut is solved again when it is needed, so every node is there already.
        Verb.Ok("rebuild_forgotten_streets", request => slot.Require(request)),
        new("estimate_rebuild_forgotten_streets", EstimateRebuild),
        new("show_effective_stack", request => [Stack(Root(request))]),
        new("show_board_no_iso", request => [Root(request).Board]),
        new("show_all_lines", request => Root(request).BettingLines()),
        new("show_tree_info", ShowInfo),
        Verb.Ok($"add_info_line {Verb.FreeText}", request => info.Add(InfoLine(request.Text))),
        Verb.Ok("reset_tree_info", _ => info.Clear()),
    ];

    private static string Stack(TreeNode root) => TreeNode.Chips((decimal)root.Line.Stack!.Value);

    /// <summary>With a # before it, no text can pass for an end string, an error or a solver's message.</summary>
    private static string InfoLine(string text)
    {
        string line = Printable.Line(text is ['"', .. var quoted, '"'] ? quoted : text).Trim();
        return line.StartsWith('#') ? line : $"#{line}";
    }

    /// <summary>Whether a file holds something other than a solution.</summary>
    private static bool IsOtherFile(string path) =>
        File.Exists(path) && new FileInfo(path).Length > 0 && !Solution.IsSolutionFile(path);

    private TreeNode Root(Request request) => TreeNode.Root(slot.Require(request).Spot);

    private void Replace(WorkingTree? tree)
    {
        solve.Stop();
        slot.Replace(tree);
    }

    private void Build(Request request)
    {
        Game spot = setup.Build(request);
        new SolvePlan(spot).RequireFit();
        Replace(new WorkingTree(spot, slot.Threads));
    }

    /// <summary>A file is always read a part at a time, so the three ways to load one give the same answers.</summary>
    private void Load(Request request)
    {
        string path = request.FilePath();
        _ = request.Choice(1, "auto", "fast", "full");
        if (IsOtherFile(path))
        {
            throw new InputException(
                path,
                "this is not a solution file of Cfr, and PioSOLVER's own .cfr saves cannot be read",
                "Save the tree's settings as text in PioViewer, and give that file to load_script");
        }

        var loaded = Solution.Open(path, new SolverOptions { Threads = slot.Threads });
        try
        {
            setup.CopyFrom(loaded.Game);
            Replace(new WorkingTree(loaded, slot.Threads));
        }
        catch
        {
            loaded.Dispose();
            throw;
        }

        // A spot's own comments are no part of a header.
        info = [.. loaded.Game.Comments().Where(WorkingTree.IsInfoLine)];
    }

    private void Dump(Request request)
    {
        string path = request.FilePath();
        Street asked = request.Choice(1, "full", "no_rivers", "no_turns") switch
        {
            "no_turns" => Street.Flop,
            "no_rivers" => Street.Turn,
            _ => Street.River,
        };

        // Clients ask for no_rivers whatever the tree, and the street on which it starts is always kept.
        Street first = Root(request).Street;

        // Scripts for PioSOLVER save over .cfr files, which could not be made again here.
        if (IsOtherFile(path))
            throw new InputException(path, "this is not a solution file, and it would be lost", "Name another file");

        // This refuses a path that cannot be written, before any work is spent on the save.
        OutputFile.Claim(path).Dispose();
        slot.Require(request).Save(path, asked > first ? asked : first, info);
    }

    private string[] EstimateRebuild(Request request) =>
        [$"the whole strategy takes {Printable.Bytes(slot.Require(request).Solution.MemoryBytes)}"];

    /// <summary>Clients cannot take an empty reply, so a tree without a header gets one.</summary>
    private List<string> ShowInfo(Request request)
    {
        if (info.Count > 0) return info;

        TreeNode root = Root(request);
        PokerNode node = slot.Require(request).Read(root.Line);
        string Range(int player) => string.Join(',', node.Ranges[player].Hands.Select(
            hand => hand.Reach == 1 ? hand.Cards : $"{hand.Cards}:{ReplyWriter.Number(hand.Reach)}"));
        return
        [
            "#Type#NoLimit",
            $"#Range0#{Range(0)}",
            $"#Range1#{Range(1)}",
            $"#Board#{root.Board}",
            $"#Pot#{TreeNode.Chips((decimal)root.Line.Pot)}",
            $"#EffectiveStacks#{Stack(root)}",
        ];
    }
}
