using static System.FormattableString;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Checks a spot's money, thresholds and sizes, and chooses its chip.</summary>
internal static class SpotRulesReader
{
    private const int StreetCount = 3;

    /// <param name="input">The spot.</param>
    /// <param name="firstStreet">The first with a board: 0 for the flop, 1 for the turn and 2 for the river.</param>
    public static SpotRules Read(ISpotInput input, int firstStreet)
    {
        Money money = ReadMoney(input);
        StreetRules[] streets = ReadStreets(input, firstStreet);
        if (money.RakeCap > 0 && input.Rake is null)
            input.RakeCap!.Warn($"{input.NameOf("rake_cap")} has no effect without {input.NameOf("rake")}");

        bool playHasDecimals = money.InPlay.Any(SpotAmounts.HasDecimals) || streets.Any(HasFixedSizeWithDecimals);
        int chipsInUnit = ChipsInUnit(money, playHasDecimals);
        bool isInBigBlinds = money.Blinds is { } blinds ? blinds.Big == 1 : playHasDecimals;
        var settings = new SpotSettings
        {
            Pot = (long)(money.Pot * chipsInUnit),
            Stack = (long)(money.Stack * chipsInUnit),
            ChipsInUnit = chipsInUnit,
            Unit = SpotAmounts.ReadUnit(input.Unit) ?? (isInBigBlinds ? "big blinds" : "chips"),
            Streets = Array.ConvertAll(streets, street => street.ToTexts()),
            Rake = ReadShare(input.Rake, most: 1, mostUsual: 0.2m),
            RakeCap = (long?)(money.RakeCap * chipsInUnit),
            AllInThreshold = ReadShare(input.AllInThreshold, SpotAmounts.Most, mostUsual: 10),
            ForceAllInThreshold = ReadShare(input.ForceAllInThreshold, SpotAmounts.Most, mostUsual: 1),
            MergeThreshold = ReadShare(input.MergeThreshold, SpotAmounts.Most, mostUsual: 0.99m),
            Deck = DeckParser.Read(input),
            Preflop = money.Blinds?.InChips(chipsInUnit, limps: input.Preflop!.Limp?.AsFlag() ?? true),
            Icm = money.Icm,
        };
        if (settings is { Icm: not null, Rake: > 0 })
            throw input.Rake!.RefuseName("a tournament's pots are not raked", $"Leave out {input.NameOf("rake")}");
        return new SpotRules(settings, streets);
    }

    private static Money ReadMoney(ISpotInput input)
    {
        PreflopInput? preflop = input.Preflop;
        bool asksForThousandths = input.Thousandths?.AsFlag() ?? false;

        // An ante is often an eighth of the big blind.
        bool allowsThousandths = asksForThousandths || preflop is not null;
        decimal pot = ReadPot(input, allowsThousandths);
        IcmSettings? icm = input.Icm is null ? null : IcmReader.Read(input.Icm, allowsThousandths);
        decimal stack = icm is null
            ? SpotAmounts.Read(input.Stack, allowsThousandths)
            : IcmReader.EffectiveStack(input.Icm!, icm);
        Blinds? blinds = preflop is null ? null : PreflopReader.ReadBlinds(preflop, stack);
        decimal? rakeCap = input.RakeCap is { } cap ? SpotAmounts.Read(cap, allowsThousandths: false, least: 0) : null;
        return new Money(pot, stack, blinds, icm, rakeCap, asksForThousandths);
    }

    /// <summary>Bets are rounded to the chip, which is as fine as the amounts are written.</summary>
    private static int ChipsInUnit(Money money, bool playHasDecimals)
    {
        if (money.AsksForThousandths || money.InPlay.Any(SpotAmounts.HasThousandths)) return 1000;
        return playHasDecimals || SpotAmounts.HasDecimals(money.RakeCap ?? 0) ? 100 : 1;
    }

    private static decimal ReadPot(ISpotInput input, bool allowsThousandths) => input.Preflop switch
    {
        null => SpotAmounts.Read(input.Pot, allowsThousandths),
        { DeadMoney: { } deadMoney } => SpotAmounts.Read(deadMoney, allowsThousandths, least: 0),
        _ => 0,
    };

    private static bool HasFixedSizeWithDecimals(StreetRules street) =>
        street.AllSizes.Any(size => size.Kind == BetSizeKind.Fixed && SpotAmounts.HasDecimals(size.Amount));

    /// <summary>Other solvers take these settings in percent, so a large number has likely lost its sign.</summary>
    private static decimal ReadShare(SpotValue? value, decimal most, decimal mostUsual)
    {
        if (value is null) return 0;
        decimal share = value.AsShare(most);
        if (share > mostUsual && value.CureForLargeShare(share) is { } cure)
            value.Warn(Invariant($"{value.Name} = {share} means {share * 100:0.##}%. {cure}"));
        return share;
    }

    /// <summary>The streets that are played. The sizes of earlier ones are checked too, and then dropped.</summary>
    private static StreetRules[] ReadStreets(ISpotInput input, int firstStreet)
    {
        var streets = new StreetRules[StreetCount];
        for (int street = 0; street < StreetCount; street++)
            streets[street] = input.Street(street) is { } sizes ? ReadStreet(sizes) : StreetRules.None;
        if (input.Preflop is { } preflop) return [ReadStreet(preflop.Sizes), .. streets];

        input.Street(firstStreet)?.Donk?.Warn(
            $"{input.NameOf("donk")} has no effect on the street where the spot starts; "
            + $"{input.NameOf("oop_bet")} sizes the first bet there");
        return streets[firstStreet..];
    }

    private static StreetRules ReadStreet(StreetInput street)
    {
        BetSize[] commonBets = ReadBets(street.Bet) ?? [];
        BetSize[][] bets = [ReadBets(street.OopBet) ?? commonBets, ReadBets(street.IpBet) ?? commonBets];
        BetSize[] commonRaises = ReadRaises(street.Raise) ?? [];
        BetSize[][] raises = [ReadRaises(street.OopRaise) ?? commonRaises, ReadRaises(street.IpRaise) ?? commonRaises];
        return new StreetRules(bets, raises, ReadBets(street.Donk));
    }

    private static BetSize[]? ReadBets(SpotValue? value) =>
        value is null ? null : BetSizeParser.Parse(value, isRaise: false);

    private static BetSize[]? ReadRaises(SpotValue? value) =>
        value is null ? null : BetSizeParser.Parse(value, isRaise: true);

    /// <summary>A spot's amounts in the user's unit, with the decimals that they were written with.</summary>
    private sealed record Money(
        decimal Pot, decimal Stack, Blinds? Blinds, IcmSettings? Icm, decimal? RakeCap, bool AsksForThousandths)
    {
        /// <summary>The amounts that the two players have or have put in.</summary>
        public decimal[] InPlay => [Pot, Stack, .. Blinds?.Amounts ?? [], .. Icm?.Stacks[..2] ?? []];
    }
}
