using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Finds a spot's values in its file, and refuses keys that are unknown or missing.</summary>
/// <remarks>docs/spots.md describes the file.</remarks>
internal sealed class SpotParser : ISpotInput
{
    private static readonly string[] PlayerKeys = ["oop", "ip"];
    private static readonly string[] StreetKeys = ["flop", "turn", "river"];
    private static readonly string[] SizeKeys = ["bet", "raise", "oop_bet", "ip_bet", "oop_raise", "ip_raise", "donk"];
    private static readonly string[] LockKeys = ["line", "hands", "play", "priority"];
    private static readonly string[] TopKeys =
    [
        "game", "board", "flops", "pot", "stack", "unit", "rake", "rake_cap", "deck", "trips_beat_straight",
        "all_in_threshold", "force_all_in_threshold", "merge_threshold", "add_lines", "remove_lines",
    ];

    private readonly SourceText source;
    private readonly TomlTable file;

    private SpotParser(SourceText source, TomlTable file)
    {
        this.source = source;
        this.file = file;
    }

    public string Source => source.Name;

    public string Title => "";

    public IReadOnlyList<string> Warnings => source.Warnings;

    public SpotValue Board => Required(file, "board", "board = \"Td9d6h\"");

    public SpotValue Pot => Required(file, "pot", "pot = 200");

    public SpotValue Stack => Required(file, "stack", "stack = 900, the effective stack behind");

    public SpotValue? Unit => Optional(file, "unit");

    public SpotValue? Rake => Optional(file, "rake");

    public SpotValue? RakeCap => Optional(file, "rake_cap");

    public SpotValue? AllInThreshold => Optional(file, "all_in_threshold");

    public SpotValue? ForceAllInThreshold => Optional(file, "force_all_in_threshold");

    public SpotValue? MergeThreshold => Optional(file, "merge_threshold");

    public SpotValue? Deck => Optional(file, "deck");

    public SpotValue? TripsBeatStraight => Optional(file, "trips_beat_straight");

    public SpotValue BothRanges => new SpotFileValue(RangesSection);

    public IEnumerable<SpotValue> AddLines => Optional(file, "add_lines")?.AsList() ?? [];

    public IEnumerable<SpotValue> RemoveLines => Optional(file, "remove_lines")?.AsList() ?? [];

    public IEnumerable<LockInput> Locks => file["lock"]?.AsList().Select(Lock) ?? [];

    private TomlValue RangesSection => file.Require("ranges", "[ranges] with oop = \"…\" and ip = \"…\" below it");

    public static Game Parse(SourceText source, TomlTable file) => Parse(source, file, otherFlops: null);

    /// <param name="source">The text.</param>
    /// <param name="file">Its keys.</param>
    /// <param name="otherFlops">Flops that take the place of the file's board or flops.</param>
    public static Game Parse(SourceText source, TomlTable file, SpotValue? otherFlops)
    {
        file.Allow([.. TopKeys, "ranges", .. StreetKeys, "lock"]);
        var input = new SpotParser(source, file);
        if (otherFlops is not null)
            return SpotBuilder.BuildStudyInPlaceOf(Optional(file, "board"), input, otherFlops).Game;
        if (Optional(file, "flops") is not { } flops) return SpotBuilder.Build(input);
        if (file["board"] is not null)
            throw flops.RefuseName("both board and flops are given", "Keep board for one spot, or flops for a study");
        return SpotBuilder.BuildStudy(input, flops).Game;
    }

    public SpotValue Range(int player)
    {
        TomlTable ranges = RangesSection.AsTable();
        ranges.Allow(PlayerKeys, TopKeys);
        string key = PlayerKeys[player];
        return Required(ranges, key, $"{key} = \"TT+, AQs+\"");
    }

    public StreetInput? Street(int street)
    {
        if (file[StreetKeys[street]]?.AsTable() is not { } table) return null;
        table.Allow(SizeKeys, TopKeys);
        return new StreetInput(
            Bet: Optional(table, "bet"),
            OopBet: Optional(table, "oop_bet"),
            IpBet: Optional(table, "ip_bet"),
            Raise: Optional(table, "raise"),
            OopRaise: Optional(table, "oop_raise"),
            IpRaise: Optional(table, "ip_raise"),
            Donk: Optional(table, "donk"));
    }

    public string NameOf(string key) => key;

    private static LockInput Lock(TomlValue section)
    {
        TomlTable table = section.AsTable();
        table.Allow(LockKeys, TopKeys);
        return new LockInput(
            Whole: new SpotFileValue(section),
            Line: Required(table, "line", "line = \"x\", or line = \"\" for the first decision"),
            Hands: Optional(table, "hands"),
            Play: action => Required(table, "play", $"play = {{ {action} = 1 }}"),
            Priority: Optional(table, "priority"));
    }

    private static SpotFileValue Required(TomlTable table, string key, string example) =>
        new(table.Require(key, example));

    private static SpotFileValue? Optional(TomlTable table, string key) =>
        table[key] is { } value ? new SpotFileValue(value) : null;
}
