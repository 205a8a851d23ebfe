using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Games.Text;

namespace Cfr.Games.Acpc;

/// <summary>A line of an ACPC file: its key in the standard spelling, and the text after the key.</summary>
internal sealed record AcpcSetting(string Key, int KeyOffset, string Text, int TextOffset);

/// <summary>The lines of an ACPC file by their keys, which ignore letter case and punctuation.</summary>
internal sealed partial class AcpcSettings
{
    private static readonly string[] Keys =
    [
        "GAMEDEF", "limit", "nolimit", "betting", "numPlayers", "numRounds", "stack", "blind", "raiseSize",
        "firstPlayer", "maxRaises", "numSuits", "numRanks", "numHoleCards", "numBoardCards", "bettingAbstraction",
    ];

    private readonly SourceText source;
    private readonly Dictionary<string, AcpcSetting> numericSettings = [];

    public AcpcSettings(SourceText source)
    {
        this.source = source;
        foreach (Match line in Line().Matches(Typography.Plain(source.Text)))
        {
            if (LettersAndDigits(line.Value).StartsWith("ENDGAMEDEF", StringComparison.OrdinalIgnoreCase)) break;
            Apply(ReadSetting(line));
        }
    }

    public bool NoLimit { get; private set; }

    /// <summary>The last line with a key that takes numbers, or null.</summary>
    public AcpcSetting? this[string key] => numericSettings.GetValueOrDefault(key);

    public static bool IsKey(string word) => Keys.Contains(word, StringComparer.OrdinalIgnoreCase);

    private static string LettersAndDigits(string text) => string.Concat(text.Where(char.IsAsciiLetterOrDigit));

    private AcpcSetting ReadSetting(Match line)
    {
        Group word = line.Groups["key"];
        if (word.Length == 0)
        {
            throw source.Refuse(
                word.Index,
                $"{Printable.Quote(line.Value.Trim())} is not a setting",
                "Write a key and its values on one line, or start a comment with #");
        }

        string letters = LettersAndDigits(word.Value);
        string? key = Array.Find(Keys, known => known.Equals(letters, StringComparison.OrdinalIgnoreCase));
        if (key is null)
        {
            throw source.Refuse(
                word.Index, $"there is no key {Printable.Quote(word.Value)}", Spelling.Suggest(word.Value, Keys));
        }

        Group rest = line.Groups["rest"];
        return new AcpcSetting(key, word.Index, rest.Value, rest.Index);
    }

    private void Apply(AcpcSetting setting)
    {
        switch (setting.Key)
        {
            case "GAMEDEF":
                break;
            case "limit" or "nolimit" or "betting":
                NoLimit = IsNoLimit(setting);
                break;
            case "bettingAbstraction":
                RequireFullGame(setting);
                break;
            default:
                AddNumeric(setting);
                break;
        }
    }

    /// <summary>The word limit or nolimit is a line of its own, or the value of the key betting.</summary>
    private bool IsNoLimit(AcpcSetting setting)
    {
        string value = LettersAndDigits(setting.Text);
        string betting = setting.Key == "betting" ? value : setting.Key + value;
        return betting.ToUpperInvariant() switch
        {
            "LIMIT" => false,
            "NOLIMIT" => true,
            _ => throw source.Refuse(
                setting.KeyOffset,
                $"the betting cannot be {Printable.Quote(setting.Text.Trim())}",
                "Write limit or nolimit on a line of its own"),
        };
    }

    /// <summary>OpenSpiel's definitions may name a subset of the raises, and only the full game is supported.</summary>
    private void RequireFullGame(AcpcSetting abstraction)
    {
        if (LettersAndDigits(abstraction.Text).Equals("fullgame", StringComparison.OrdinalIgnoreCase)) return;
        throw source.Refuse(
            abstraction.TextOffset,
            $"the bettingAbstraction {Printable.Quote(abstraction.Text.Trim())} is not supported, only fullgame",
            "Write fullgame to allow every raise, or give chosen sizes in a hold'em spot (.toml)");
    }

    private void AddNumeric(AcpcSetting setting)
    {
        if (this[setting.Key] is { } earlier)
        {
            int earlierLine = source.LineOf(earlier.KeyOffset);
            source.Warn(setting.KeyOffset, $"this {setting.Key} replaces the one on line {earlierLine}");
        }
        numericSettings[setting.Key] = setting;
    }

    /// <summary>A line that is not blank or a comment: a key, an optional = or :, and the rest up to any #.</summary>
    [GeneratedRegex(
        @"^[^\S\n]*(?=[^\s#])(?<key>(?i:no[- ]?limit)|[A-Za-z_]*)[^\S\n]*[=:]?(?<rest>[^#\n]*)",
        RegexOptions.Multiline)]
    private static partial Regex Line();
}
