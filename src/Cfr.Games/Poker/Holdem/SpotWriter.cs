using System.Globalization;
using System.Text;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Writes a spot or a study as a file that <see cref="SpotParser"/> reads back as the same game.</summary>
internal sealed class SpotWriter
{
    private const int MostLinesInRow = 4;

    private static readonly string[] StreetKeys = ["flop", "turn", "river"];

    private readonly StringBuilder file = new();

    public static string WriteSpot(SpotDefinition spot, string board) => new SpotWriter().Write(spot, "board", board);

    public static string WriteStudy(SpotDefinition spot, string flops) => new SpotWriter().Write(spot, "flops", flops);

    private static string Digits(decimal number) => number.ToString(CultureInfo.InvariantCulture);

    private string Write(SpotDefinition spot, string cardsKey, string cards)
    {
        AddText("game", "holdem");
        AddText(cardsKey, cards);
        AddSettings(spot.Settings);
        AddLines("add_lines", spot.Edits.Added);
        AddLines("remove_lines", spot.Edits.Removed);

        AddHeader("[ranges]");
        AddText("oop", spot.Ranges[0]);
        AddText("ip", spot.Ranges[1]);
        AddStreets(spot.Settings.Streets);
        foreach (LockDefinition each in spot.Locks)
            AddLock(each);
        return file.ToString();
    }

    private void AddSettings(SpotSettings settings)
    {
        AddAmount("pot", settings.Pot, settings.ChipsInUnit);
        AddAmount("stack", settings.Stack, settings.ChipsInUnit);
        AddText("unit", settings.Unit);
        if (settings.Deck.IsShort) AddText("deck", DeckParser.Short);
        if (settings.Deck.TripsBeatStraight) Add("trips_beat_straight", "true");
        AddUnlessZero("rake", settings.Rake);
        if (settings is { Rake: > 0, RakeCap: { } cap }) AddAmount("rake_cap", cap, settings.ChipsInUnit);
        AddUnlessZero("all_in_threshold", settings.AllInThreshold);
        AddUnlessZero("force_all_in_threshold", settings.ForceAllInThreshold);
        AddUnlessZero("merge_threshold", settings.MergeThreshold);
    }

    private void AddStreets(StreetTexts[] streets)
    {
        string[] keys = StreetKeys[^streets.Length..];
        foreach ((int round, StreetTexts street) in streets.Index())
        {
            if (street is { Bets: ["", ""], Raises: ["", ""], Donks: null }) continue;
            AddHeader($"[{keys[round]}]");
            AddSizes("bet", street.Bets);
            AddSizes("raise", street.Raises);

            // No call comes before the first street, so its donk sizes would only cause a warning.
            if (round > 0 && street.Donks is not null) AddText("donk", street.Donks);
        }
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

    /// <summary>Decimals make the reader round bets to hundredths, so they are written even as zeros.</summary>
    private void AddAmount(string key, long chips, int chipsInUnit)
    {
        decimal amount = (decimal)chips / chipsInUnit;
        Add(key, amount.ToString(chipsInUnit == 1 ? "0" : "0.0#", CultureInfo.InvariantCulture));
    }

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
