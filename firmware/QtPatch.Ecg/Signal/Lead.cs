namespace QtPatch.Ecg;

/// <summary>One lead: its filtered history, its QRS energy, and since when it can be believed.</summary>
internal sealed class Lead
{
    // The filter and the energy's second difference must have left the old samples behind.
    private const int SettlingBlocks = 5;

    private readonly LeadFilter _filter;
    private readonly LeadEnergy _energy;
    private int _settlingBlocks = SettlingBlocks;
    private int _contactIndex;

    public Lead(Mains mains)
    {
        _filter = new LeadFilter(mains);
        _energy = new LeadEnergy(_filter);
    }

    public LeadFilter Filter => _filter;

    public LeadEnergy Energy => _energy;

    public bool HasContact { get; private set; } = true;

    /// <summary>Filters this lead's part of a block and returns its QRS score.</summary>
    public int Push(int[] block, int lead, int leadCount, int index)
    {
        _filter.Push(block, lead, leadCount, index);
        if (_settlingBlocks == 0)
        {
            return _energy.Score(index);
        }

        _settlingBlocks -= HasContact ? 1 : 0;
        return 0;
    }

    /// <summary>The next sample does not continue the last.</summary>
    public void Unsettle() => _settlingBlocks = SettlingBlocks;

    public void SetContact(bool hasContact, int index)
    {
        if (hasContact != HasContact)
        {
            HasContact = hasContact;
            _contactIndex = index + (SettlingBlocks * SampleInput.BlockLength);
            Unsettle();
        }
    }

    /// <summary>Whether the lead has had contact from an index within the history until now.</summary>
    public bool HasContactSince(int index)
    {
        // Indices wrap after 124 days, so an age beyond the history says nothing by its sign.
        int age = index - _contactIndex;
        return HasContact && (age >= 0 || age < -2 * LeadFilter.HistoryLength);
    }
}
