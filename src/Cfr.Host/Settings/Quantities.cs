using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Settings;

/// <summary>Reads the amounts that flags and query parameters take. A refusal names the setting.</summary>
internal static partial class Quantities
{
    public const string DefaultCheckpointInterval = "60s";

    // These keep a time within a TimeSpan, and a size within a long.
    private const double MostSeconds = 1e10;
    private const double MostBytes = 1e18;

    public static long Count(string setting, string text, long least, long most)
    {
        TypedNumber? typed = TypedNumber.Parse(text.Replace("_", "", StringComparison.Ordinal));
        bool isCount = typed is { IsPercent: false, Separators: not Separators.DecimalComma };
        if (isCount && typed?.Amount is { } value && decimal.IsInteger(value) && value >= least && value <= most)
            return (long)value;
        string range = most == long.MaxValue ? $", {least} or more" : $" from {least} to {most}";
        throw Refuse(setting, text, $"Give a whole number{range}");
    }

    public static (double Value, bool IsPercent) Target(string setting, string text)
    {
        if (TypedNumber.Parse(text) is { Separators: Separators.None } typed)
        {
            double value = ParseNumber(typed.Digits);
            if (value is >= 0 and < double.PositiveInfinity) return (value, typed.IsPercent);
        }
        throw Refuse(
            setting, text, "Give an exploitability such as 0.001 or 1e-6, or a share such as 0.1%, with no comma");
    }

    public static TimeSpan Duration(string setting, string text)
    {
        Match match = DurationPattern().Match(text.Trim());
        double seconds = 0;
        foreach ((Capture amount, Capture unit) in match.Groups["amount"].Captures.Zip(match.Groups["unit"].Captures))
            seconds += ParseNumber(amount.Value) * SecondsIn(unit.Value);
        if (seconds is > 0 and < MostSeconds) return TimeSpan.FromSeconds(seconds);
        throw Refuse(setting, text, "Give a time such as 30s, 10m, 1h30m or 2d");
    }

    /// <summary>The time between checkpoints, which has one default for the worker and the command line.</summary>
    public static TimeSpan CheckpointInterval(string? text) =>
        Duration("checkpoint-every", text ?? DefaultCheckpointInterval);

    public static long Bytes(string setting, string text)
    {
        Match match = SizePattern().Match(text.Trim());
        if (match.Success)
        {
            double radix = match.Groups["binary"].Success ? 1024 : 1000;
            Group prefix = match.Groups["prefix"];
            int power = prefix.Success ? 1 + "KMGT".IndexOf(prefix.Value, StringComparison.OrdinalIgnoreCase) : 0;
            double bytes = ParseNumber(match.Groups["amount"].Value) * Math.Pow(radix, power);
            if (bytes is >= 1 and < MostBytes) return (long)bytes;
        }
        throw Refuse(setting, text, "Give a size such as 500MB, 8GB or 1.5GiB");
    }

    public static bool Truth(string setting, string text) =>
        bool.TryParse(text, out bool value) ? value : throw Refuse(setting, text, "Give true or false");

    /// <summary>Reads a member of an enum, in any letter case.</summary>
    public static T Choice<T>(string setting, string text)
        where T : struct, Enum
    {
        foreach (T choice in Enum.GetValues<T>())
        {
            if (NameOf(choice).Equals(text, StringComparison.OrdinalIgnoreCase)) return choice;
        }
        throw Refuse(setting, text, Spelling.Suggest(text, [.. Enum.GetValues<T>().Select(NameOf)]));
    }

    /// <summary>A player's number, counted from 1, from that number or from the player's name.</summary>
    public static int Player(Game game, string text)
    {
        bool isNumber = text.Length > 0 && text.All(char.IsAsciiDigit);
        foreach ((int index, string name) in game.Players.Index())
        {
            if (!isNumber && name.Equals(text, StringComparison.OrdinalIgnoreCase)) return index + 1;
        }
        return (int)Count("player", text, least: 1, game.Players.Count);
    }

    /// <summary>A member of an enum as users write it, such as public-tree.</summary>
    public static string NameOf<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    public static InputException Refuse(string setting, string text, string cure) =>
        new(setting, $"it cannot be {Printable.Quote(text)}", cure);

    private static double ParseNumber(string digits) => double.Parse(digits, CultureInfo.InvariantCulture);

    private static double SecondsIn(string unit) => unit.ToUpperInvariant() switch
    {
        "MS" => 0.001,
        "M" or "MIN" => 60,
        "H" => 60 * 60,
        "D" => 24 * 60 * 60,
        _ => 1,
    };

    [GeneratedRegex(
        @"\A(?:(?<amount>[0-9]+\.?[0-9]*|\.[0-9]+) ?(?<unit>ms|min|[smhd]|\z) ?)+\z", RegexOptions.IgnoreCase)]
    private static partial Regex DurationPattern();

    [GeneratedRegex(@"\A(?<amount>[0-9]+\.?[0-9]*) ?(?:(?<prefix>[kmgt])(?<binary>i)?)?b?\z", RegexOptions.IgnoreCase)]
    private static partial Regex SizePattern();
}
