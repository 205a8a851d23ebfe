namespace Cfr.Host.Upi;

/// <summary>The one tree that a session has at a time.</summary>
internal sealed class TreeSlot : IDisposable
{
    public WorkingTree? Tree { get; private set; }

    /// <summary>The threads for this tree and later ones.</summary>
    public int Threads
    {
        get;
        set
        {
            field = value;
            Tree?.Threads = value;
        }
    } = Environment.ProcessorCount;

    public WorkingTree Require(Request request) =>
        Tree ?? throw request.Refuse("there is no tree", "Send build_tree or load_tree first");

    public void Replace(WorkingTree? tree)
    {
        Tree?.Dispose();
        Tree = tree;
    }

    public void Dispose() => Replace(null);
}
