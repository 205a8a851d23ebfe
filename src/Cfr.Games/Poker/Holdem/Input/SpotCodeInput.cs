namespace Cfr.Games.Poker.Holdem;

/// <summary>Gives the properties of a <see cref="Spot"/> to the builder, each with its name as its place.</summary>
internal sealed class SpotCodeInput(Spot spot) : ISpotInput
{
    private readonly CodeWarnings warnings = new();

    public string Source => Title;

    public string Title => Value(nameof(Spot.Title), spot.Title).AsText("Turn barrel");

    public IReadOnlyList<string> Warnings => warnings.Lines;

    public SpotValue Board => Value(nameof(Spot.Board), spot.Board);

    public SpotValue Pot => Value(nameof(Spot.Pot), spot.Pot);

    public SpotValue Stack => Value(nameof(Spot.Stack), spot.Stack);

    public SpotValue? Unit => Optional(nameof(Spot.Unit), spot.Unit);

    // A rake of 0 counts as left out, so that a cap without a rake gets its warning.
    public SpotValue? Rake => spot.Rake == 0 ? null : Value(nameof(Spot.Rake), spot.Rake);

    public SpotValue? RakeCap => Optional(nameof(Spot.RakeCap), spot.RakeCap);

    public SpotValue AllInThreshold => Value(nameof(Spot.AllInThreshold), spot.AllInThreshold);

    public SpotValue ForceAllInThreshold => Value(nameof(Spot.ForceAllInThreshold), spot.ForceAllInThreshold);

    public SpotValue MergeThreshold => Value(nameof(Spot.MergeThreshold), spot.MergeThreshold);

    public SpotValue Thousandths => Value(nameof(Spot.Thousandths), spot.Thousandths);

    public SpotValue? Deck => Optional(nameof(Spot.Deck), spot.Deck);

    public SpotValue TripsBeatStraight => Value(nameof(Spot.TripsBeatStraight), spot.TripsBeatStraight);

    public PreflopInput? Preflop => spot.Preflop is { } preflop ? InputOf(preflop) : null;

    public IcmInput? Icm => spot.Icm is { } icm ? InputOf(icm) : null;

    public SpotValue BothRanges => Value($"{nameof(Spot.OopRange)} and {nameof(Spot.IpRange)}", content: null);

    public IEnumerable<SpotValue> AddLines => Lines(nameof(Spot.AddLines), spot.AddLines);

    public IEnumerable<SpotValue> RemoveLines => Lines(nameof(Spot.RemoveLines), spot.RemoveLines);

    public IEnumerable<LockInput> Locks => spot.Locks?.Select(Lock) ?? [];

    /// <summary>Locks that are given without a spot, each with the place that it would have in one.</summary>
    public static IEnumerable<LockInput> InputsOf(IEnumerable<SpotLock> locks) =>
        new SpotCodeInput(new Spot { Locks = [.. locks] }).Locks;

    public SpotValue Range(int player)
    {
        string text = player == 0 ? spot.OopRange : spot.IpRange;
        bool isEveryHand = spot.Preflop is not null && string.IsNullOrEmpty(text);
        string path = player == 0 ? nameof(Spot.OopRange) : nameof(Spot.IpRange);
        return Value(path, isEveryHand ? PreflopReader.EveryHand : text);
    }

    public StreetInput? Street(int street) => street switch
    {
        0 => Street(nameof(Spot.Flop), spot.Flop),
        1 => Street(nameof(Spot.Turn), spot.Turn),
        _ => Street(nameof(Spot.River), spot.River),
    };

    /// <summary>A property has the words of its key, as RakeCap has those of rake_cap.</summary>
    public string NameOf(string key) =>
        string.Concat(key.Split('_').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    /// <summary>A value whose warnings are those of this spot.</summary>
    public SpotValue Value(string path, object? content) => new SpotCodeValue(path, name: path, content, warnings.Add);

    private PreflopInput InputOf(Preflop given)
    {
        const string Path = nameof(Spot.Preflop);
        if (!string.IsNullOrEmpty(spot.Board))
            throw Board.Refuse($"a spot with {Path} starts before the flop", "Leave the board empty");

        var sizes = new StreetSizes { Raise = given.Raise, OopRaise = given.OopRaise, IpRaise = given.IpRaise };
        return new PreflopInput(
            Blinds: Value($"{Path}.Blinds", new[] { given.SmallBlind, given.BigBlind }),
            Ante: Value($"{Path}.{nameof(given.Ante)}", given.Ante),
            DeadMoney: Pot,
            Flops: Optional($"{Path}.{nameof(given.Flops)}", given.Flops),
            Limp: Value($"{Path}.{nameof(given.Limp)}", given.Limp),
            Sizes: Street(Path, sizes)!);
    }

    private IcmInput InputOf(Icm given)
    {
        const string Path = nameof(Spot.Icm);
        return new IcmInput(
            Payouts: Value($"{Path}.{nameof(given.Payouts)}", given.Payouts ?? []),
            Stacks: Value($"{Path}.{nameof(given.Stacks)}", given.Stacks ?? []),
            Unit: Optional($"{Path}.{nameof(given.Unit)}", given.Unit),
            EffectiveStack: spot.Stack == 0 ? null : Stack);
    }

    private StreetInput? Street(string path, StreetSizes? sizes)
    {
        if (sizes is null) return null;
        return new StreetInput(
            Bet: Optional($"{path}.{nameof(sizes.Bet)}", sizes.Bet),
            OopBet: Optional($"{path}.{nameof(sizes.OopBet)}", sizes.OopBet),
            IpBet: Optional($"{path}.{nameof(sizes.IpBet)}", sizes.IpBet),
            Raise: Optional($"{path}.{nameof(sizes.Raise)}", sizes.Raise),
            OopRaise: Optional($"{path}.{nameof(sizes.OopRaise)}", sizes.OopRaise),
            IpRaise: Optional($"{path}.{nameof(sizes.IpRaise)}", sizes.IpRaise),
            Donk: Optional($"{path}.{nameof(sizes.Donk)}", sizes.Donk));
    }

    private LockInput Lock(SpotLock? given, int index)
    {
        string path = $"{nameof(Spot.Locks)}[{index}]";
        SpotValue whole = Value(path, given);
        if (given is null) throw whole.Refuse("this lock is null", "Take it out of the list");
        return new LockInput(
            Whole: whole,
            Line: Value($"{path}.{nameof(given.Line)}", given.Line),
            Hands: Optional($"{path}.{nameof(given.Hands)}", given.Hands),
            Play: _ => Value($"{path}.{nameof(given.Play)}", given.Play),
            Priority: Value($"{path}.{nameof(given.Priority)}", (decimal)given.Priority));
    }

    private IEnumerable<SpotValue> Lines(string path, IReadOnlyList<string>? lines) =>
        lines?.Select((line, index) => Value($"{path}[{index}]", line)) ?? [];

    private SpotValue? Optional(string path, object? content) => content is null ? null : Value(path, content);
}
