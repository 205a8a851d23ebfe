using Cfr.Common;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Finds a spot's values in its file, and refuses keys that are unknown or missing.</summary>
internal sealed class SpotFileInput : ISpotInput
{
    private static readonly string[] PlayerKeys = ["oop", "ip"];
    private static readonly string[] StreetKeys = ["flop", "turn", "river"];
    private static readonly string[] SizeKeys = ["bet", "raise", "oop_bet", "ip_bet", "oop_raise", "ip_raise", "donk"];
    private static readonly string[] PreflopKeys = ["raise", "oop_raise", "ip_raise", "limp"];
    private static readonly string[] IcmKeys = ["payouts", "stacks", "unit"];
    private static readonly string[] LockKeys = ["line", "hands", "play", "priority"];
    private static readonly string[] TopKeys =
    [
        "game", "board", "flops", "blinds", "ante", "pot", "stack", "unit", "rake", "rake_cap",
        "thousandths", "deck", "trips_beat_straight",
        "all_in_threshold", "force_all_in_threshold", "merge_threshold", "add_lines", "remove_lines",
    ];

    // Keys that people try, with a better cure than the nearest spelling.
    private static readonly (string[] Keys, string Cure)[] MistakenKeys =
    [
        (["limp"], "Move it below a line [preflop]"),
        (["payouts", "stacks"], "Move it below a line [icm]"),
        (["bb_ante", "big_blind_ante"], "Give an ante that is posted for the whole table as pot"),
        (["sb", "btn", "bb"], "In [ranges], the small blind is ip and the big blind is oop"),
    ];

    private readonly SourceText source;
    private readonly TomlTable file;

    public SpotFileInput(SourceText source, TomlTable file)
    {
        RefuseMistakenKeys(file);
        this.source = source;
        this.file = file.Allow([.. TopKeys, "ranges", "preflop", .. StreetKeys, "icm", "lock"]);
        Preflop = ReadPreflop(file);
    }

    public string Source => source.Name;

    public string Title => "";

    public IReadOnlyList<string> Warnings => source.Warnings;

    public SpotValue? GivenBoard => Optional(file, "board");

    public SpotValue? Flops => Optional(file, "flops");

    public SpotValue Board => Required(file, "board", "board = \"Td9d6h\"");

    public SpotValue Pot => Required(file, "pot", "pot = 200");

    public SpotValue Stack => Required(file, "stack", "stack = 900, the effective stack behind");

    public SpotValue? Unit => Optional(file, "unit");

    public SpotValue? Rake => Optional(file, "rake");

    public SpotValue? RakeCap => Optional(file, "rake_cap");

    public SpotValue? AllInThreshold => Optional(file, "all_in_threshold");

    public SpotValue? ForceAllInThreshold => Optional(file, "force_all_in_threshold");

    public SpotValue? MergeThreshold => Optional(file, "merge_threshold");

    public SpotValue? Thousandths => Optional(file, "thousandths");

    public SpotValue? Deck => Optional(file, "deck");

    public SpotValue? TripsBeatStraight => Optional(file, "trips_beat_straight");

    public PreflopInput? Preflop { get; }

    public IcmInput? Icm => file["icm"]?.AsTable() is { } table ? ReadIcm(table) : null;

    public SpotValue BothRanges => new SpotFileValue(RangesSection);

    public IEnumerable<SpotValue> AddLines => Optional(file, "add_lines")?.AsList() ?? [];

    public IEnumerable<SpotValue> RemoveLines => Optional(file, "remove_lines")?.AsList() ?? [];

    public IEnumerable<LockInput> Locks => file["lock"]?.AsList().Select(Lock) ?? [];

    private TomlValue RangesSection => file.Require("ranges", "[ranges] with oop = \"…\" and ip = \"…\" below it");

    public SpotValue Range(int player)
    {
        string key = PlayerKeys[player];
        TomlTable? ranges = file["ranges"]?.AsTable();
        RefuseMistakenKeys(ranges);
        TomlValue? given = ranges?.Allow(PlayerKeys, TopKeys)[key];
        if (given is null && Preflop is not null) return SpotCodeValue.OfArgument(key, PreflopReader.EveryHand);
        return Required(RangesSection.AsTable(), key, $"{key} = \"TT+, AQs+\"");
    }

    public StreetInput? Street(int street) =>
        file[StreetKeys[street]]?.AsTable() is { } table ? SizesIn(table.Allow(SizeKeys, TopKeys)) : null;

    public string NameOf(string key) => key;

    private static void RefuseMistakenKeys(TomlTable? table)
    {
        foreach ((string[] keys, string cure) in MistakenKeys)
        {
            if (keys.Select(key => Optional(table, key)).FirstOrDefault(value => value is not null) is { } mistaken)
                throw mistaken.RefuseName($"there is no key {Printable.Quote(mistaken.Name)} here", cure);
        }
    }

    private static StreetInput SizesIn(TomlTable? table) => new(
        Bet: Optional(table, "bet"),
        OopBet: Optional(table, "oop_bet"),
        IpBet: Optional(table, "ip_bet"),
        Raise: Optional(table, "raise"),
        OopRaise: Optional(table, "oop_raise"),
        IpRaise: Optional(table, "ip_raise"),
        Donk: Optional(table, "donk"));

    private static PreflopInput? ReadPreflop(TomlTable file)
    {
        if (Optional(file, "blinds") is not { } blinds)
        {
            if ((Optional(file, "ante") ?? Optional(file, "preflop")) is not { } stray) return null;
            const string Cure = "Add blinds = [0.5, 1.0] and leave out the board, or leave this out";
            throw stray.RefuseName($"{stray.Name} is for a spot that starts before the flop", Cure);
        }
        if (file["board"] is not null)
        {
            const string Cure = "Keep blinds to start before the flop, or board to start on it or later";
            throw blinds.RefuseName("both board and blinds are given", Cure);
        }

        TomlTable? table = file["preflop"]?.AsTable();
        if (Optional(table, "bet") is { } bet)
            throw bet.RefuseName("the big blind is the first bet before the flop", "Give these sizes as raise");
        table?.Allow(PreflopKeys, TopKeys);
        return new PreflopInput(
            blinds,
            Ante: Optional(file, "ante"),
            DeadMoney: Optional(file, "pot"),
            Flops: Optional(file, "flops"),
            Limp: Optional(table, "limp"),
            SizesIn(table));
    }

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

    private static SpotFileValue? Optional(TomlTable? table, string key) =>
        table?[key] is { } value ? new SpotFileValue(value) : null;

    private IcmInput ReadIcm(TomlTable table)
    {
        table.Allow(IcmKeys, TopKeys);
        return new IcmInput(
            Payouts: Required(table, "payouts", "payouts = [50, 30, 20], from the first place down"),
            Stacks: Required(table, "stacks", "stacks = [1200, 900, 2500], for oop, ip and everyone else"),
            Unit: Optional(table, "unit"),
            EffectiveStack: Optional(file, "stack"));
    }
}
