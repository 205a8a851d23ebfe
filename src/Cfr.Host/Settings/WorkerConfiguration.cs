using System.Text.Json;
using Cfr.Common;
using Cfr.Engine;
using Microsoft.Extensions.Configuration;

namespace Cfr.Host.Settings;

/// <summary>
/// The worker's settings as text, by the names of their flags. A flag overrides the environment, which overrides
/// appsettings.json. Case, dashes and underscores do not count, so checkpoint-every, CFR_CHECKPOINT_EVERY and
/// CheckpointEvery are one key.
/// </summary>
internal sealed class WorkerConfiguration
{
    public const string TokenVariable = "CFR_TOKEN";

    private const string FileName = "appsettings.json";
    private const string Section = "Cfr";
    private const string VariablePrefix = "CFR_";

    private static readonly string[] Keys =
    [
        "urls", "state", "memory", "checkpoint-every", "token", "certificate", "certificate-key",
        "certificate-password", "cluster", "cluster-address", "cluster-certificate", "cluster-key", "cluster-ca",
        "redis-password", .. SolveSettings.Keys,
    ];

    private readonly Dictionary<string, string> values = [];

    /// <summary>Reads all three sources. The file is looked for in <paramref name="folder"/>.</summary>
    public WorkerConfiguration(
        string folder, IConfiguration environment, IEnumerable<KeyValuePair<string, string>> flags)
    {
        IConfiguration file = ReadFile(folder);
        IConfiguration both = new ConfigurationBuilder().AddConfiguration(file).AddConfiguration(environment).Build();
        Logging = both.GetSection("Logging");

        SetFromFile(file);
        SetFromEnvironment(environment);
        foreach ((string key, string value) in flags)
            values[key] = value;
    }

    public IConfiguration Logging { get; }

    public SolveSettings Defaults => new(values.Where(item => SolveSettings.Keys.Contains(item.Key)));

    public string? this[string key] => values.GetValueOrDefault(key);

    private static string? KeyOf(string name)
    {
        static string Letters(string text) => string.Concat(text.Where(char.IsLetter));
        return Keys.FirstOrDefault(key => Letters(key).Equals(Letters(name), StringComparison.OrdinalIgnoreCase));
    }

    private static IConfiguration ReadFile(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (!File.Exists(path)) return new ConfigurationBuilder().Build();
        try
        {
            using FileStream file = InputFile.Open(path);
            return new ConfigurationBuilder().AddJsonStream(file).Build();
        }
        catch (Exception error) when (error is JsonException or FormatException)
        {
            // The parser's own message may quote the file, which may hold the token.
            string place = error is JsonException json
                ? $"{FileName}:{json.LineNumber + 1}:{json.BytePositionInLine + 1}"
                : FileName;
            throw new InputException(
                place,
                "this is not a JSON object with each key once",
                $"Write it as {{ \"{Section}\": {{ \"Memory\": \"8GB\" }} }}");
        }
    }

    private void SetFromFile(IConfiguration file)
    {
        Set("urls", file["Urls"]);
        foreach (IConfigurationSection item in file.GetSection(Section).GetChildren())
        {
            if (KeyOf(item.Key) is not { } key)
            {
                string cure = Spelling.Suggest(item.Key.ToLowerInvariant(), Keys);
                throw new InputException(FileName, $"there is no setting {Printable.Quote(item.Key)}", cure);
            }
            if (item.GetChildren().Any())
                throw new InputException(FileName, $"{item.Key} is a list or an object", "Give one string or number");
            Set(key, item.Value);
        }
    }

    /// <summary>Unknown variables are passed over, since other programs may use the prefix too.</summary>
    private void SetFromEnvironment(IConfiguration environment)
    {
        Set("urls", environment["ASPNETCORE_URLS"]);
        foreach (IConfigurationSection item in environment.GetSection(Section).GetChildren())
            Set(KeyOf(item.Key), item.Value);
        foreach (IConfigurationSection item in environment.GetChildren())
        {
            if (item.Key.StartsWith(VariablePrefix, StringComparison.OrdinalIgnoreCase))
                Set(KeyOf(item.Key[VariablePrefix.Length..]), item.Value);
        }
    }

    private void Set(string? key, string? value)
    {
        if (key is not null && !string.IsNullOrEmpty(value)) values[key] = value;
    }
}
