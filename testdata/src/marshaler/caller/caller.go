package caller

import (
	"encoding/json"

	"marshaler/models"
)

func encode(outcome models.Outcome) {
	json.Marshal(models.Tagged{})
	json.Marshal(models.Untagged{})  // want `models.Untagged takes MarshalJSON from the embedded time.Time`
	json.Marshal(models.Generated{}) // want `models.Generated takes MarshalJSON`
	json.Marshal(models.Generated{})
	json.Marshal(&outcome)      // want `models.Outcome.Err is sent as "Err":{}`
	json.Marshal(outcome.Grade) // want `models.Grade.MarshalJSON has a pointer receiver .*; encode a pointer to it`
}
