using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Reads a spot file, which gives one spot or a study. docs/spots.md describes the file.</summary>
internal static class SpotParser
{
    public static Game Parse(SourceText source, TomlTable file)
    {
        var input = new SpotFileInput(source, file);

        // The flops of a spot that starts before the flop are a part of that one game.
        if (input.Preflop is not null || input.Flops is not { } flops) return SpotBuilder.Build(input);
        if (input.GivenBoard is not null)
            throw flops.RefuseName("both board and flops are given", "Keep board for one spot, or flops for a study");
        return SpotBuilder.BuildStudy(input, flops).Game;
    }

    /// <summary>Reads the file as a study on flops that take the place of its own board or flops.</summary>
    public static Study ParseStudy(SourceText source, TomlTable file, SpotValue flops)
    {
        var input = new SpotFileInput(source, file);
        return SpotBuilder.BuildStudyInPlaceOf(input.GivenBoard, input, flops);
    }
}
