using Cfr.Engine.Threading;

namespace Cfr.Engine.Forms;

/// <summary>A compiled game whose learners can be read between two iterations, which changes no bit of it.</summary>
internal interface IInspectable
{
    /// <summary>Gives a reader that is valid until the next iteration, and may keep what it has computed.</summary>
    IInfosetReader OpenReader(Game game);
}

internal interface IInfosetReader
{
    /// <summary>Reads an information set that has a choice.</summary>
    InfosetReading Read(Infoset infoset, WorkerPool pool);
}
