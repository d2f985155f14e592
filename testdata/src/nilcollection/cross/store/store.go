package store

type Row struct {
	Name string `json:"name"`
}

type Store interface{ All() ([]Row, error) }

func New() Store { return &DB{} }

type DB struct{ rows []Row }

func (db *DB) All() ([]Row, error) { return db.Named("") }

func (db *DB) Named(name string) ([]Row, error) {
	var found []Row
	for _, row := range db.rows {
		if row.Name == name {
			found = append(found, row)
		}
	}
	return found, nil
}

func (db *DB) Names() []string {
	if db.rows == nil {
		return nil
	}
	return []string{}
}

func (db *DB) Safe() []Row { return append([]Row{}, db.rows...) }

func OrEmpty[T any](list []T) []T {
	if len(list) == 0 {
		return []T{}
	}
	return list
}

type Page struct {
	Rows []Row `json:"rows"`
	Size int   `json:"size"`
}

type Account struct {
	Name  string   `json:"name"`
	Roles []string `json:"roles"`
}

func (a *Account) Clean() {
	if a.Roles == nil {
		a.Roles = []string{}
	}
}

func (db *DB) Page(size int, unlock func()) (Page, bool) {
	defer unlock()
	if size == 0 {
		return Page{}, false
	}
	return Page{Rows: []Row{}}, true
}

func EmptyPage() Page {
	return Page{Size: 10} // want `Page.Rows encodes as`
}
