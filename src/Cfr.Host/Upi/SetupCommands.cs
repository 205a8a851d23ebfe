using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using static System.FormattableString;

namespace Cfr.Host.Upi;

/// <summary>
/// The commands that describe the next tree to build. They are kept as a script, which the library reads as a game.
/// </summary>
internal sealed partial class SetupCommands
{
    private const long MostChips = 1_000_000_000;
    private const string ScriptName = "tree";
    private const string OopRange = "set_range OOP";
    private const string IpRange = "set_range IP";

    private static readonly string[] Required = [OopRange, IpRange, "set_board", "set_eff_stack", "set_pot"];

    // The arguments of the last use of each setting, by its command.
    private readonly Dictionary<string, string> settings = [];
    private readonly List<string> lineCommands = [];

    public Verb[] Verbs =>
    [
        Verb.Ok("set_range OOP|IP WEIGHT...", SetRange),
        Verb.Ok("set_board CARDS...", SetBoard),
        Verb.Ok("set_eff_stack CHIPS", request => settings[request.Name] = Chips(request)),
        Verb.Ok("set_pot OOP IP DEAD", SetPot),
        Verb.Ok("set_rake FRACTION CAP", SetRake),
        Verb.Ok("add_line TOTAL...", request => lineCommands.Add($"add_line {Chips(request)}")),
        Verb.Ok("remove_line TOTAL...", request => lineCommands.Add($"remove_line {Chips(request)}")),
        Verb.Ok("clear_lines", _ => lineCommands.Clear()),

        // Suits are merged only where that changes no result.
        Verb.Ok($"set_isomorphism {Verb.FreeText}", _ => { }),
    ];

    /// <summary>The weights of the last <c>set_range</c> for the player that a request names.</summary>
    public string RangeOf(Request request) => RequireSetting(RangeCommand(request), request);

    /// <exception cref="InputException">A setting is missing, or the library refuses one.</exception>
    public Game Build(Request request)
    {
        foreach (string command in Required)
            RequireSetting(command, request);
        string[] script = [.. settings.Select(each => $"{each.Key} {each.Value}"), .. lineCommands, "build_tree"];
        try
        {
            return GameFile.Parse(string.Join('\n', script), ScriptName);
        }
        catch (InputException error) when (PlaceInScript().Match(error.Message) is { Success: true } place)
        {
            // The client has never seen this script, so the command stands in for its line's number.
            string command = script[int.Parse(place.Groups[1].ValueSpan, provider: null) - 1];
            string problem = error.Message[place.Length..];
            throw new InputException($"{request.Name}: {Printable.Quote(command)}: {problem}");
        }
    }

    /// <summary>Takes all settings from a spot, so that building gives its tree again.</summary>
    public void CopyFrom(Game spot)
    {
        IReadOnlyList<string> commands = spot.ToPioCommands();
        lineCommands.Clear();
        foreach (string command in commands)
        {
            if (SettingCommand().Match(command) is { Success: true } name)
                settings[name.Value] = command[(name.Length + 1)..];
            else
                lineCommands.Add(command);
        }
    }

    private static string RangeCommand(Request request) => request.Player() == 0 ? OopRange : IpRange;

    private static string Chips(Request request) =>
        string.Join(' ', request.Arguments.Select((_, index) => Invariant($"{request.Whole(index, MostChips)}")));

    private string RequireSetting(string command, Request request) => settings.GetValueOrDefault(command)
        ?? throw request.Refuse($"there has been no {command}", "Send that first");

    private void SetRange(Request request)
    {
        string command = RangeCommand(request);
        double[] weights = request.Shares(Combos.Names.Count);
        settings[command] = string.Join(' ', weights.Select(weight => Invariant($"{weight}")));
    }

    private void SetBoard(Request request)
    {
        // This refuses a wrong board now, and not only when the tree is built.
        string board = string.Concat(request.Arguments);
        Combos.Classify(board);
        settings[request.Name] = board;
    }

    private void SetPot(Request request)
    {
        if (request.Whole(0, MostChips) > 0 || request.Whole(1, MostChips) > 0)
        {
            const string Cure = "Give the whole pot as the third number, and count the stack and the lines from there";
            throw request.Refuse("a tree cannot start with chips of the players' own", Cure);
        }
        settings[request.Name] = Chips(request);
    }

    private void SetRake(Request request) =>
        settings[request.Name] = Invariant($"{request.Number(0, most: 1)} {request.Number(1, MostChips)}");

    [GeneratedRegex($@"^{ScriptName}:([0-9]+):[0-9]+: ")]
    private static partial Regex PlaceInScript();

    [GeneratedRegex(@"^(set_range \w+|set_\w+)")]
    private static partial Regex SettingCommand();
}
