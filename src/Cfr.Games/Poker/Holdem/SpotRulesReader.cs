using Cfr.Common;
using static System.FormattableString;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Checks a spot's money, thresholds and sizes, and chooses its chip.</summary>
internal static class SpotRulesReader
{
    private const int StreetCount = 3;
    private const int LongestUnit = 20;
    private const decimal LeastAmount = 0.01m;
    private const decimal MostAmount = 1_000_000_000_000;

    /// <param name="input">The spot.</param>
    /// <param name="firstStreet">Where it starts: 0 for the flop, 1 for the turn and 2 for the river.</param>
    public static SpotRules Read(ISpotInput input, int firstStreet)
    {
        decimal pot = ReadAmount(input.Pot, LeastAmount);
        decimal stack = ReadAmount(input.Stack, LeastAmount);
        decimal? rakeCap = input.RakeCap is { } cap ? ReadAmount(cap, least: 0) : null;
        StreetRules[] streets = ReadStreets(input, firstStreet);
        if (rakeCap > 0 && input.Rake is null)
            input.RakeCap!.Warn($"{input.NameOf("rake_cap")} has no effect without {input.NameOf("rake")}");

        bool playHasDecimals = HasDecimals(pot) || HasDecimals(stack) || streets.Any(HasFixedSizeWithDecimals);
        int chipsInUnit = playHasDecimals || HasDecimals(rakeCap ?? 0) ? 100 : 1;
        string impliedUnit = playHasDecimals ? "big blinds" : "chips";
        var settings = new SpotSettings
        {
            Pot = (long)(pot * chipsInUnit),
            Stack = (long)(stack * chipsInUnit),
            ChipsInUnit = chipsInUnit,
            Unit = ReadUnit(input) ?? impliedUnit,
            Streets = Array.ConvertAll(streets, street => street.ToTexts()),
            Rake = ReadShare(input.Rake, most: 1, mostUsual: 0.2m),
            RakeCap = (long?)(rakeCap * chipsInUnit),
            AllInThreshold = ReadShare(input.AllInThreshold, MostAmount, mostUsual: 10),
            ForceAllInThreshold = ReadShare(input.ForceAllInThreshold, MostAmount, mostUsual: 1),
            MergeThreshold = ReadShare(input.MergeThreshold, MostAmount, mostUsual: 0.99m),
            Deck = DeckParser.Read(input),
        };
        return new SpotRules(settings, streets);
    }

    /// <summary>Whether an amount is written with decimals, as 6.0 is and 6 is not.</summary>
    private static bool HasDecimals(decimal amount) => amount.Scale > 0;

    private static bool HasFixedSizeWithDecimals(StreetRules street) =>
        street.AllSizes.Any(size => size.Kind == BetSizeKind.Fixed && HasDecimals(size.Amount));

    private static decimal ReadAmount(SpotValue value, decimal least)
    {
        decimal amount = value.AsAmount(least, MostAmount);
        if (!decimal.IsInteger(amount * 100))
        {
            const string Cure = "Round it, and set off no thousands with a point";
            throw value.Refuse($"{value.Name} has more than two decimals", Cure);
        }
        return amount;
    }

    /// <summary>Other solvers take these settings in percent, so a large number has likely lost its sign.</summary>
    private static decimal ReadShare(SpotValue? value, decimal most, decimal mostUsual)
    {
        if (value is null) return 0;
        decimal share = value.AsShare(most);
        if (share > mostUsual && value.CureForLargeShare(share) is { } cure)
            value.Warn(Invariant($"{value.Name} = {share} means {share * 100:0.##}%. {cure}"));
        return share;
    }

    private static string? ReadUnit(ISpotInput input)
    {
        if (input.Unit is not { } value) return null;
        string unit = value.AsText("chips").Trim();
        bool isPrintable = Printable.Line(unit) == unit;
        if (unit.Length is 0 or > LongestUnit || !isPrintable)
        {
            string problem = $"{input.NameOf("unit")} cannot be {Printable.Quote(unit)}";
            throw value.Refuse(problem, $"Give a name of up to {LongestUnit} characters");
        }
        return unit;
    }

    /// <summary>The streets that are played. The sizes of earlier ones are checked too, and then dropped.</summary>
    private static StreetRules[] ReadStreets(ISpotInput input, int firstStreet)
    {
        var streets = new StreetRules[StreetCount];
        for (int street = 0; street < StreetCount; street++)
            streets[street] = input.Street(street) is { } sizes ? ReadStreet(sizes) : StreetRules.None;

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
}
