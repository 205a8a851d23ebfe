using System.Globalization;
using System.Text;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Writes a spot or a study as a file that <see cref="SpotParser"/> reads back as the same game.</summary>
internal sealed class SpotWriter
{
    private const int MostLinesInRow = 4;

    private static readonly string[] StreetKeys = ["preflop", "flop", "turn", "river"];

    private readonly StringBuilder file = new();

    public static string WriteSpot(SpotDefinition spot, string board) => spot.Settings.Preflop is null
        ? new SpotWriter().Write(spot, "board", board)
        : new SpotWriter().Write(spot, "flops", spot.Flops ?? "");

    public static string WriteStudy(SpotDefinition spot, string flops) => new SpotWriter().Write(spot, "flops", flops);

    private static string Digits(decimal number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Decimals make the reader round bets to hundredths, so they are written even as zeros.</summary>
    private static string Amount(long chips, int chipsInUnit)
    {
        decimal amount = (decimal)chips / chipsInUnit;

        // With exactly three decimals, the reader would warn that the point may set off thousands.
        if (SpotAmounts.HasThousandths(amount)) return amount.ToString("0.0000", CultureInfo.InvariantCulture);
        return amount.ToString(chipsInUnit == 1 ? "0" : "0.0#", CultureInfo.InvariantCulture);
    }

    private string Write(SpotDefinition spot, string cardsKey, string cards)
    {
        AddText("game", "holdem");
        AddUnlessEmpty(cardsKey, cards);
        AddSettings(spot.Settings);
        AddLines("add_lines", spot.Edits.Added);
        AddLines("remove_lines", spot.Edits.Removed);

        AddHeader("[ranges]");
        AddText("oop", spot.Ranges[0]);
        AddText("ip", spot.Ranges[1]);
        AddStreets(spot.Settings);
        if (spot.Settings.Icm is { } icm) AddIcm(icm, spot.Settings.ChipsInUnit);
        foreach (LockDefinition each in spot.Locks)
            AddLock(each);
        return file.ToString();
    }

    private void AddSettings(SpotSettings settings)
    {
        if (settings.Preflop is { } preflop)
        {
            string small = Amount(preflop.SmallBlind, settings.ChipsInUnit);
            Add("blinds", $"[{small}, {Amount(preflop.BigBlind, settings.ChipsInUnit)}]");
            if (preflop.Ante > 0) AddAmount("ante", preflop.Ante, settings.ChipsInUnit);
        }
        if (settings.Pot > 0) AddAmount("pot", settings.Pot, settings.ChipsInUnit);
        AddAmount("stack", settings.Stack, settings.ChipsInUnit);
        if (settings.ChipsInUnit == 1000) Add("thousandths", "true");
        AddText("unit", settings.Unit);
        if (settings.Deck.IsShort) AddText("deck", DeckParser.Short);
        if (settings.Deck.TripsBeatStraight) Add("trips_beat_straight", "true");
        AddUnlessZero("rake", settings.Rake);
        if (settings is { Rake: > 0, RakeCap: { } cap }) AddAmount("rake_cap", cap, settings.ChipsInUnit);
        AddUnlessZero("all_in_threshold", settings.AllInThreshold);
        AddUnlessZero("force_all_in_threshold", settings.ForceAllInThreshold);
        AddUnlessZero("merge_threshold", settings.MergeThreshold);
    }

    private void AddStreets(SpotSettings settings)
    {
        StreetTexts[] streets = settings.Streets;
        string[] keys = StreetKeys[^streets.Length..];
        foreach ((int round, StreetTexts street) in streets.Index())
        {
            bool barsLimp = round == 0 && settings.Preflop is { Limps: false };
            if (!barsLimp && street is { Bets: ["", ""], Raises: ["", ""], Donks: null }) continue;
            AddHeader($"[{keys[round]}]");
            if (barsLimp) Add("limp", "false");
            AddSizes("bet", street.Bets);
            AddSizes("raise", street.Raises);

            // No call comes before the first street, so its donk sizes would only cause a warning.
            if (round > 0 && street.Donks is not null) AddText("donk", street.Donks);
        }
    }

    private void AddIcm(IcmSettings icm, int chipsInUnit)
    {
        // The first two stacks are part of the play, so they have decimals exactly if the other amounts do.
        IEnumerable<string> players = icm.Stacks[..2].Select(stack => Amount((long)(stack * chipsInUnit), chipsInUnit));
        AddHeader("[icm]");
        Add("payouts", $"[{string.Join(", ", icm.Payouts.Select(Digits))}]");
        Add("stacks", $"[{string.Join(", ", players.Concat(icm.Stacks[2..].Select(Digits)))}]");
        AddText("unit", icm.Unit);
    }

    private void AddSizes(string key, string[] byPlayer)
    {
        if (byPlayer[0] == byPlayer[1])
        {
            AddUnlessEmpty(key, byPlayer[0]);
            return;
        }
        AddUnlessEmpty($"oop_{key}", byPlayer[0]);
        AddUnlessEmpty($"ip_{key}", byPlayer[1]);
    }

    private void AddLock(LockDefinition given)
    {
        AddHeader("[[lock]]");
        AddText("line", given.Line);
        if (given.Hands is not null) AddText("hands", given.Hands);
        IEnumerable<string> shares = given.Play.Select(each => $"{TomlText.Quote(each.Action)} = {Digits(each.Share)}");
        Add("play", $"{{ {string.Join(", ", shares)} }}");
        AddUnlessZero("priority", given.Priority);
    }

    private void AddLines(string key, string[] lines)
    {
        if (lines.Length == 0) return;
        IEnumerable<string> quoted = lines.Select(TomlText.Quote);
        if (lines.Length <= MostLinesInRow) Add(key, $"[{string.Join(", ", quoted)}]");
        else Add(key, $"[\n{string.Concat(quoted.Select(line => $"    {line},\n"))}]");
    }

    private void AddAmount(string key, long chips, int chipsInUnit) => Add(key, Amount(chips, chipsInUnit));

    private void AddUnlessZero(string key, decimal number)
    {
        if (number != 0) Add(key, Digits(number));
    }

    private void AddUnlessEmpty(string key, string text)
    {
        if (text.Length > 0) AddText(key, text);
    }

    private void AddText(string key, string text) => Add(key, TomlText.Quote(text));

    private void Add(string key, string value) => file.Append(key).Append(" = ").Append(value).Append('\n');

    private void AddHeader(string header) => file.Append('\n').Append(header).Append('\n');
}
