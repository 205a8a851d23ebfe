namespace Cfr.Host.Cluster;

/// <summary>Orleans' membership table as Redis held it at one moment. It has a row for each silo.</summary>
internal sealed record MembershipTable(long Version, IReadOnlyList<MembershipEntry> Rows)
{
    public MembershipEntry? RowOf(SiloAddress silo) => Rows.FirstOrDefault(row => row.SiloAddress.Equals(silo));

    public IEnumerable<MembershipEntry> RowsOf(string node) =>
        Rows.Where(row => NodeIdentity.Parse(row.SiloName).Id == node);

    public bool HasActiveSilo(string node) => RowsOf(node).Any(row => row.Status == SiloStatus.Active);

    /// <summary>
    /// Whether other silos have declared a silo of the node dead. The row of one that has left by itself is dead too,
    /// but has only its own vote.
    /// </summary>
    public bool WasVotedDead(string node)
    {
        static bool HasOtherVoter(MembershipEntry row) =>
            row.SuspectTimes?.Exists(vote => !vote.Item1.Equals(row.SiloAddress)) == true;

        return RowsOf(node).Any(row => row.Status == SiloStatus.Dead && HasOtherVoter(row));
    }
}
