using Cfr.Common;
using Cfr.Games.Text;

namespace Cfr.Games.Pio;

/// <summary>What the commands of a tree's script set. Of two that set the same thing, the later holds.</summary>
internal sealed class PioScript
{
    private const string BuildTree = "build_tree";

    /// <summary>Commands that change neither the game nor its solution.</summary>
    private static readonly string[] WithoutEffect =
    [
        "set_isomorphism", "set_end_string", "set_recalc_accuracy", "set_always_recalc", "add_info_line", "is_ready",
        "free_tree",
    ];

    /// <summary>Commands that steer a solve, which a game file cannot do.</summary>
    private static readonly string[] Solving =
        ["set_accuracy", "set_threads", "go", "stop", "wait_for_solver", "calc_results", "dump_tree", "exit"];

    private static readonly string[] Building =
    [
        "set_range", "set_board", "set_eff_stack", "set_pot", "set_rake", "clear_lines", "add_line", "remove_line",
        BuildTree,
    ];

    private readonly List<(PioValue Totals, bool Removes)> lines = [];
    private bool hasCommands;
    private PioValue? build;

    /// <summary>Whether the script builds the tree, so that the header's sizes are not used.</summary>
    public bool BuildsTree => build is not null;

    /// <summary>For oop and ip.</summary>
    public PioValue?[] Ranges { get; } = new PioValue?[2];

    public PioValue? Board { get; private set; }

    public PioValue? Stack { get; private set; }

    public PioValue? Pot { get; private set; }

    public (PioValue Fraction, PioValue Cap)? Rake { get; private set; }

    /// <summary>The lines to add and to remove, in their order.</summary>
    public IReadOnlyList<(PioValue Totals, bool Removes)> Lines => lines;

    public static bool IsCommand(string word) =>
        Building.Contains(word) || WithoutEffect.Contains(word) || Solving.Contains(word);

    public void Add(PioValue command)
    {
        if (Building.Contains(command.Name))
        {
            Apply(command);
        }
        else if (Solving.Contains(command.Name))
        {
            command.Warn($"{command.Name} is not run, as a game file only gives the tree. cfr upi runs scripts");
        }
        else if (!WithoutEffect.Contains(command.Name))
        {
            throw command.RefuseName(
                $"{Printable.Quote(command.Name)} is not a command that a tree can have",
                $"{Spelling.Suggest(command.Name, Building)}. A comment starts with #");
        }
    }

    /// <summary>A file that was cut short would otherwise pass for a smaller tree.</summary>
    public void RequireWhole(SourceText source)
    {
        if (!hasCommands || BuildsTree) return;
        throw source.Refuse(
            source.EndOfContent,
            $"the script ends without {BuildTree}, so it may have been cut short",
            $"Copy the whole file, or add {BuildTree} as its last line");
    }

    private static List<PioValue> Arguments(PioValue command, int count, string example)
    {
        List<PioValue> words = command.Words();
        if (words.Count == count) return words;
        string problem = $"{command.Name} has {Printable.Count(words.Count, "argument")}, and takes {count}";
        throw command.Refuse(problem, $"Write it as in {command.Name} {example}".TrimEnd());
    }

    private static PioValue DeadChips(PioValue command)
    {
        List<PioValue> chips = Arguments(command, count: 3, "0 0 55");
        if (chips.Take(2).FirstOrDefault(own => own.AsWhole(least: 0) > 0) is not { } own) return chips[2];
        throw own.Refuse(
            "set_pot with chips of the players' own is not supported",
            "Give the whole pot as the third number, and count the stack and the lines from there");
    }

    private void Apply(PioValue command)
    {
        if (build is not null)
        {
            throw command.RefuseName(
                $"{command.Name} follows the {BuildTree} of line {build.Line}, but a game file holds one tree",
                "Put each tree in its own file, or run the script with cfr upi");
        }

        hasCommands = true;
        switch (command.Name)
        {
            case "set_range":
                SetRange(command);
                break;
            case "set_board":
                Board = command;
                break;
            case "set_eff_stack":
                Stack = command;
                break;
            case "set_pot":
                Pot = DeadChips(command);
                break;
            case "set_rake":
                List<PioValue> rake = Arguments(command, count: 2, "0.05 30");
                Rake = (rake[0], rake[1]);
                break;
            case "clear_lines":
                Arguments(command, count: 0, "");
                lines.Clear();
                break;
            case BuildTree:
                Arguments(command, count: 0, "");
                build = command;
                break;
            default:
                lines.Add((command, Removes: command.Name == "remove_line"));
                break;
        }
    }

    private void SetRange(PioValue command)
    {
        PioValue? first = command.Words().FirstOrDefault();
        int player = first?.Text.ToUpperInvariant() switch
        {
            "OOP" => 0,
            "IP" => 1,
            _ => throw command.Refuse("set_range names no player", "Write OOP or IP, and then the 1,326 weights"),
        };
        Ranges[player] = command.After(first!);
    }
}
