namespace Cfr.Games.Pio;

/// <summary>The settings of a header that shape the betting. Percentages are as the header gives them.</summary>
internal sealed class PioRules
{
    public const int StreetCount = 3;

    private static readonly string[] StreetNames = ["Flop", "Turn", "River"];

    public PioRules(PioHeader header)
    {
        Streets = Array.ConvertAll(StreetNames, street => new[] { ReadOop(header, street), ReadIp(header, street) });
        AllInPercent = ReadAllInPercent(header["AllinThreshold"]);
        AddAllInPercent = header["AddAllinOnlyIfLessThanThisTimesThePot"]?.AsPercent();
        MergePercent = ReadMergePercent(header);
        Caps = ReadCaps(header);
        ForcedBets = [header.IfOn("ForceOOPBet"), header.IfOn("ForceIPBet")];

        PioValue? unified = header.Under("UseUnifiedRaiseAfterRaise", "UnifiedRaiseAfterRaise");
        if (header.IfOn("UseUnifiedRaiseAfterRaise") is not null)
            RaisesAfterRaise = PioSize.ReadList(unified, isRaise: true);

        // PioSOLVER 1 keeps these sizes while their switch is off. The switch itself is refused if it is on.
        _ = header["UnifiedBetAfterRaise"];
    }

    /// <summary>By street from the flop, and then by player.</summary>
    public PioSizes[][] Streets { get; }

    /// <summary>A total above this percentage of the starting stack becomes all-in.</summary>
    public decimal? AllInPercent { get; }

    /// <summary>All-in is added only while the stack after calling is below this percentage of the pot.</summary>
    public decimal? AddAllInPercent { get; }

    /// <summary>A size is dropped if a larger one is nearer than this percentage of the pot.</summary>
    public decimal MergePercent { get; }

    /// <summary>For each street, the number of the bet that can only be all-in, or 0.</summary>
    public long[] Caps { get; }

    /// <summary>For each player, the switch that takes away its check on the flop, if that is on.</summary>
    public PioValue?[] ForcedBets { get; }

    /// <summary>Both players' raise sizes once the hand has had a raise, or null if their own go on.</summary>
    public PioSize[]? RaisesAfterRaise { get; }

    private static PioSizes ReadOop(PioHeader header, string street) => Read(header, $"{street}Config") with
    {
        Donks = PioSize.ReadList(header[$"{street}Config.DonkBetSize"], isRaise: false),
    };

    private static PioSizes ReadIp(PioHeader header, string street) => Read(header, $"{street}ConfigIP") with
    {
        MayReraise = header.IfOn($"{street}ConfigIP.Dont3bet") is null,
    };

    private static PioSizes Read(PioHeader header, string group) => new(
        Bets: PioSize.ReadList(header[$"{group}.BetSize"], isRaise: false),
        Raises: PioSize.ReadList(header[$"{group}.RaiseSize"], isRaise: true),
        AddsAllIn: header.IfOn($"{group}.AddAllin") is not null);

    private static decimal? ReadAllInPercent(PioValue? threshold)
    {
        if (threshold is null) return null;
        decimal percent = threshold.AsPercent();
        if (percent > 0) return percent;
        threshold.Warn($"{threshold.Name} is 0, which is read as no threshold");
        return null;
    }

    private static decimal ReadMergePercent(PioHeader header)
    {
        PioValue? threshold = header["MergeSimilarBetsThreshold"];
        if (header.IfOn("MergeSimilarBets") is not { } merge) return 0;
        return threshold?.AsPercent() ?? throw merge.RefuseName(
            "MergeSimilarBets is on, but has no threshold", "Add a line such as #MergeSimilarBetsThreshold#12");
    }

    private static long[] ReadCaps(PioHeader header)
    {
        if (header.Under("CapEnabled", "Cap") is { } cap && cap.AsPercent() != 0)
            throw cap.Cannot("Give a cap for each street in CapPerStreet, or give the tree with its script");
        if (header.Under("CapEnabled", "CapMode") is { Text: not "NoLimit" } mode)
            throw mode.Cannot("Give NoLimit, or give the tree with its script");
        if (header.Under("CapEnabled", "CapPerStreet") is not { } caps) return new long[StreetCount];

        List<PioValue> words = caps.Words();
        if (words.Count != StreetCount)
            throw caps.Cannot(@"Give the flop's, the turn's and the river's, as in 4\n3\n0");
        return [.. words.Select(word => word.AsWhole(least: 0))];
    }
}

/// <summary>One player's settings on one street.</summary>
internal sealed record PioSizes(PioSize[] Bets, PioSize[] Raises, bool AddsAllIn)
{
    /// <summary>The bets of oop after it ended the street before by calling.</summary>
    public PioSize[] Donks { get; init; } = [];

    public bool MayReraise { get; init; } = true;
}
