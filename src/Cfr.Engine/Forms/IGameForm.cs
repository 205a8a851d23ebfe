using Cfr.Engine.Threading;

namespace Cfr.Engine.Forms;

/// <summary>A compiled game with a learner at every information set: the sequence form or the public tree.</summary>
internal interface IGameForm : ICompiledGame
{
    /// <summary>
    /// For a warm start: has every learner play its average strategy in iteration t, which then is the whole average.
    /// </summary>
    void RestartFromAverage(long t, WorkerPool pool);

    /// <summary>Replaces a player's average strategy with a best response to the others'.</summary>
    void BestRespond(int player, WorkerPool pool);

    /// <summary>Gives a reader that is valid until the next iteration, and may keep what it has computed.</summary>
    IInfosetReader OpenReader(Game game);
}

/// <summary>Reads single learners between two iterations, which changes no bit of the solve.</summary>
internal interface IInfosetReader
{
    /// <summary>Reads an information set that has a choice.</summary>
    InfosetReading Read(Infoset infoset, WorkerPool pool);
}
