namespace QtPatch.Ecg;

/// <summary>Moves a template towards a QRS, a lead at a time.</summary>
internal sealed class TemplateUpdate : Job
{
    private readonly LeadFilter[] _leads;
    private QrsTemplate _template = null!;
    private int _index;
    private int _parts;
    private int _leadMask;
    private int _lead;
    private int _mean = Measure.Absent;

    public TemplateUpdate(LeadFilter[] leads) => _leads = leads;

    /// <param name="parts">The template moves one part in this many of the way; 1 replaces it.</param>
    public Job Begin(QrsTemplate template, int index, int leadMask, int parts)
    {
        _template = template;
        _index = index;
        _leadMask = leadMask;
        _parts = parts;
        _lead = 0;
        return this;
    }

    public override Job? Step()
    {
        short[] history = _leads[_lead].History;
        if (_mean != Measure.Absent)
        {
            _template.Blend(_lead, history, _index, _mean, _parts);
            _mean = Measure.Absent;
        }
        else if ((_leadMask & (1 << _lead)) != 0)
        {
            _mean = QrsTemplate.MeanOf(history, _index);
            return this;
        }

        return ++_lead < _leads.Length ? this : Done;
    }
}
