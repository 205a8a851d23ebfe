namespace Cfr.Host.Tests;

internal static class Programs
{
    /// <summary>
    /// The first of these programs on the PATH. Without any, the test is skipped, which CI counts as a failure.
    /// </summary>
    public static string Require(params string[] names)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        IEnumerable<string> paths = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name)));
        string found = paths.FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"This test needs {names[0]} on the PATH.");
        return found;
    }
}
