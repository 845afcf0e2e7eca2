package wfc

type Zoning struct{}
type zoned struct{ *Zoning }

func (zoned) Start(w *Wave) (Check, error) { return nil, nil }
