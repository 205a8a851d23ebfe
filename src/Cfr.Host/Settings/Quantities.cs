using System.Globalization;
using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Settings;

/// <summary>Reads the amounts that flags and query parameters take. A refusal names the setting.</summary>
internal static partial class Quantities
{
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
        if (TypedNumber.Parse(text) is { Separators: Separators.None } typed
            && double.Parse(typed.Digits, CultureInfo.InvariantCulture) is var value
            && value is >= 0 and < double.PositiveInfinity)
        {
            return (value, typed.IsPercent);
        }
        throw Refuse(
            setting, text, "Give an exploitability such as 0.001 or 1e-6, or a share such as 0.1%, with no comma");
    }

    public static TimeSpan Duration(string setting, string text)
    {
        Match match = DurationParts().Match(text.Trim());
        double seconds = match.Groups["amount"].Captures.Zip(match.Groups["unit"].Captures).Sum(part =>
            double.Parse(part.First.Value, CultureInfo.InvariantCulture) * part.Second.Value.ToUpperInvariant() switch
            {
                "MS" => 0.001,
                "M" or "MIN" => 60,
                "H" => 3600,
                "D" => 86400,
                _ => 1,
            });
        return seconds is > 0 and < 1e10 ? TimeSpan.FromSeconds(seconds) : throw Refuse(setting, text, "Give a time such as 30s, 10m, 1h30m or 2d");
    }

    public static long Bytes(string setting, string text)
    {
        Match match = Size().Match(text.Trim());
        double bytes = !match.Success ? 0 : double.Parse(match.Groups["amount"].Value, CultureInfo.InvariantCulture)
            * Math.Pow(match.Groups["binary"].Success ? 1024 : 1000, " KMGT".IndexOf(match.Groups["prefix"].Value, StringComparison.OrdinalIgnoreCase));
        return bytes is >= 1 and < 1e18 ? (long)bytes : throw Refuse(setting, text, "Give a size such as 500MB, 8GB or 1.5GiB");
    }

    public static bool Truth(string setting, string text) => bool.TryParse(text, out bool value) ? value : throw Refuse(setting, text, "Give true or false");

    public static T Choice<T>(string setting, string text)
        where T : struct, Enum => Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw Refuse(setting, text, Spelling.Suggest(text, [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())]));

    public static InputException Refuse(string setting, string text, string cure) => new(setting, $"it cannot be {Printable.Quote(text)}", cure);

    [GeneratedRegex(@"\A(?:(?<amount>[0-9]+\.?[0-9]*|\.[0-9]+) ?(?<unit>ms|min|[smhd]|\z) ?)+\z", RegexOptions.IgnoreCase)]
    private static partial Regex DurationParts();

    [GeneratedRegex(@"\A(?<amount>[0-9]+\.?[0-9]*) ?(?:(?<prefix>[kmgt])(?<binary>i)?)?b?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Size();
}
