using Cfr.Engine;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Poker;

/// <summary>Tells a study from other games.</summary>
public static class StudyExtensions
{
    /// <summary>The study, if the game is a spot with <c>flops</c> in place of <c>board</c>, or else null.</summary>
    public static Study? AsStudy(this Game game)
    {
        ArgumentNullException.ThrowIfNull(game);
        return (game as StudyGame)?.Study;
    }
}
