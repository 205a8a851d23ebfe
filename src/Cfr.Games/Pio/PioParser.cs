using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;
using Cfr.Games.Text;

namespace Cfr.Games.Pio;

/// <summary>
/// Reads a tree of PioSOLVER as a hold'em spot. The text is a header of lines <c>#Key#Value</c>, a script of commands,
/// or both.
/// </summary>
/// <remarks>docs/piosolver.md describes the file.</remarks>
internal static partial class PioParser
{
    /// <summary>Reads the spot on the tree's own board.</summary>
    public static SpotGame Parse(SourceText source) => SpotBuilder.Build(ReadInput(source));

    /// <summary>Reads the tree as a study on flops that take the place of its board.</summary>
    public static Study ParseStudy(SourceText source, SpotValue flops)
    {
        PioSpotInput input = ReadInput(source);
        return SpotBuilder.BuildStudyInPlaceOf(input.GivenBoard, input, flops);
    }

    /// <summary>A line that every tree has, in its header or else in its script.</summary>
    [GeneratedRegex(
        """
        ^ [\s\p{Cf}-[\n]]*
        (?: \#(?:Type|TreeBuilding|Range[01]|EffectiveStacks)\# | set_eff_stack\b | set_range[ \t]+(?:OOP|IP)\b )
        """,
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    public static partial Regex RequiredLine();

    private static PioSpotInput ReadInput(SourceText source)
    {
        var header = new PioHeader();
        var script = new PioScript();
        foreach (Match line in Line().Matches(Typography.Plain(source.Text)))
        {
            if (line.Groups["key"].Success) header.Add(ValueOf(source, line, "key"));
            else if (line.Groups["command"].Success) script.Add(ValueOf(source, line, "command"));
        }
        script.RequireWhole(source);
        return new PioSpotInput(source, header, script);
    }

    private static PioValue ValueOf(SourceText source, Match line, string nameGroup)
    {
        Group name = line.Groups[nameGroup];
        Group value = line.Groups["value"];
        return new PioValue(source, name.Value, name.Index, value.Value.TrimEnd(), value.Index);
    }

    /// <summary>A key and its value; any other comment; or a command and its arguments.</summary>
    [GeneratedRegex(
        @"\#(?<key>[A-Za-z][\w.]*)\#[^\S\n]*(?<value>.*) | \#.* | (?<command>\S+)[^\S\n]*(?<value>.*)",
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Line();
}
